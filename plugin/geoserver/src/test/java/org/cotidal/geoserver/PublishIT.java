package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Distribution;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ServerTest
class PublishIT {
    private static ScratchServer server;
    private static Client editor;
    private static Client anyone;
    private static JsonNode published;

    @BeforeAll
    static void publish(ScratchServer shared) {
        server = shared;
        editor = server.editor();
        anyone = server.anonymous();
        server.store("sea", TestOcean.withAmplitude(1));
        published = editor.run("Publish", "model", "sea");
    }

    @Test
    void everyWaveAndSurfaceIsALayerWithTitlesAndStyles() {
        assertThat(published.get("layers").findValuesAsText("quantity")).containsExactly("M2", "S2", "K1", "O1", "msl");
        Reply capabilities =
                anyone.get("wms?request=GetCapabilities&version=1.3.0").ok();
        String layer = "//Layer[Name='tides:sea_M2']";
        assertThat(capabilities.xpath(layer + "/Title")).isEqualTo("M2 (sea)");
        assertThat(capabilities.xpath(layer + "/Abstract")).contains("ocean tide", "metres", "Greenwich");
        assertThat(capabilities.xpath(layer + "/Style[1]/Name")).isEqualTo("tides:sea_M2_cotidal");
        assertThat(capabilities.xpath("count(" + layer + "/Style/LegendURL)")).isEqualTo("4");
        assertThat(capabilities.xpath(layer + "/EX_GeographicBoundingBox/northBoundLatitude"))
                .startsWith("60");
        assertThat(capabilities.xpath("count(//Layer[Name='tides:sea_msl']/Style)"))
                .as("no errors, so no style for them")
                .isEqualTo("1");
    }

    @Test
    void everyAddressInTheResultWorks() throws IOException {
        JsonNode layer = published.at("/layers/0");
        assertThat(anyone.get(layer.get("wms").asText()).image().getWidth()).isEqualTo(1024);
        assertThat(anyone.get(layer.get("legend").asText()).image().getHeight()).isGreaterThan(40);
        assertThat(anyone.get(layer.get("preview").asText()).ok().text()).contains("tides:sea_M2");
        Reply grid = anyone.get(layer.get("wcs").asText());
        assertThat(GeoTiffs.valuesAt(grid, -31, 1))
                .containsExactly(new double[] {1, 329, 0.8572, -0.5150, 0.01}, within(1e-3));
        assertThat(GeoTiffs.valuesAt(grid, 21, 11)[0]).as("Africa").isNaN();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wcs?version=2.0.1&coverageId=tides__sea_M2&format=image/tiff",
                "tides/wcs?version=2.0.1&coverageId=sea_msl&subset=Long(-40,30)&subset=Lat(0,20)&compression=LZW",
                "wcs?version=1.0.0&coverage=tides:sea_msl&format=GeoTIFF&crs=EPSG:4326&bbox=-40,0,30,20&width=35&height=10"
            })
    void aGeoTiffFromWcsNamesItsNoData(String request) throws IOException {
        assumeTrue(
                request.contains("2.0.1") || Distribution.get().has("gs-wcs1_0"),
                "WCS 1.0 is an extension in GeoServer 3");
        Reply grid = anyone.get(request + "&service=WCS&request=GetCoverage").ok();
        assertThat(GeoTiffs.noData(grid.body())).contains("nan");
        assertThat(GeoTiffs.valuesAt(grid, 21, 11)[0]).as("Africa").isNaN();
        assertThat(GeoTiffs.valuesAt(grid, -31, 11)[0]).isPositive();
        assertThat(grid.header("Content-Disposition")).contains(".tif");
    }

    @Test
    void aGridOfSeveralTilesComesWholeThroughWcs() throws IOException {
        server.store("wide", TestOcean.withAmplitude(1));
        Reply grid = anyone.get(editor.run("Publish", "model", "wide", "quantities", "M2", "resolution", 0.4)
                .at("/layers/0/wcs")
                .asText());
        assertThat(GeoTiffs.valuesAt(grid, 171, -49)[1]).isCloseTo(171, within(0.01));
    }

    @Test
    void theListSaysWhetherAModelIsPublishedAndItsLayersStale() {
        server.store("aging", TestOcean.withAmplitude(1), Map.of("ImportModel", "first"));
        assertThat(standing("aging")).isEqualTo("published false, stale false");
        editor.run("Publish", "model", "aging", "quantities", "M2");
        editor.run("Publish", "model", "aging", "quantities", "M2", "workspace", "archive");
        assertThat(standing("aging")).isEqualTo("published true, stale false");

        server.store("aging", TestOcean.withAmplitude(2), Map.of("ImportModel", "second"));
        assertThat(standing("aging")).isEqualTo("published true, stale true");
        editor.run("Publish", "model", "aging", "quantities", "M2");
        assertThat(standing("aging")).as("in one workspace").isEqualTo("published true, stale true");
        editor.run("Publish", "model", "aging", "quantities", "M2", "workspace", "archive");
        assertThat(standing("aging")).isEqualTo("published true, stale false");
    }

    private static String standing(String model) {
        JsonNode entry = editor.run("ListModels", "model", model).at("/models/0");
        return "published " + entry.get("published") + ", stale " + entry.get("stale");
    }

    @Test
    void bandsHaveNamesAndUnits() {
        JsonNode bands = anyone.featureInfo("tides:sea_S2", -31, 1);
        assertThat(bands.get("amplitude").asDouble()).isCloseTo(0.4, within(1e-3));
        assertThat(bands.get("phase").asDouble()).isCloseTo(359, within(1e-3));
        assertThat(anyone.featureInfo("tides:sea_msl", -31, 21).get("msl").asDouble())
                .isCloseTo(12.1, within(1e-3));
        Reply coverage = anyone.get("wcs?service=WCS&version=2.0.1&request=DescribeCoverage&coverageId=tides__sea_M2")
                .ok();
        assertThat(coverage.xpath("//field[@name='amplitude']//uom/@code")).isEqualTo("m");
        assertThat(coverage.xpath("//field[@name='phase']//uom/@code")).isIn("deg", "°");
    }

    @Test
    void theSeaHasTheColourThatTheLegendGivesItsValueAndLandHasNone() {
        JsonNode entries = anyone.get(
                        "wms?request=GetLegendGraphic&version=1.1.1&format=application/json&layer=tides:sea_M2&style=tides:sea_M2_phase")
                .json()
                .findValue("entries");
        JsonNode at210 = entries.findParents("quantity").stream()
                .filter(entry -> entry.get("quantity").asDouble() == 210)
                .findFirst()
                .orElseThrow();
        assertThat(at210.get("label").asText()).isEqualTo("210°");
        BufferedImage map = anyone.map("tides:sea_M2", "styles", "tides:sea_M2_phase");
        Color expected = Color.decode(at210.get("color").asText());
        Color drawn = new Color(map.getRGB(2 * (180 - 150), 2 * (90 + 40)), true);
        assertThat(new double[] {drawn.getRed(), drawn.getGreen(), drawn.getBlue(), drawn.getAlpha()})
                .containsExactly(
                        new double[] {expected.getRed(), expected.getGreen(), expected.getBlue(), 255}, within(4.0));
        assertThat(map.getRGB(2 * (180 + 20), 2 * (90 - 15)) >>> 24)
                .as("Africa")
                .isZero();
    }

    @Test
    void publishingAgainRedrawsLayersAndTilesAndKeepsWhatAnAdministratorSet() throws IOException {
        server.store("again", TestOcean.withAmplitude(1));
        editor.run("Publish", "model", "again", "quantities", "M2");
        server.admin()
                .rest(
                        "PUT",
                        "layers/tides:again_M2",
                        "{\"layer\":{\"defaultStyle\":{\"name\":\"tides:again_M2_phase\"}}}");
        server.admin()
                .rest(
                        "POST",
                        "layergroups",
                        "{\"layerGroup\":{\"name\":\"atlas\",\"publishables\":{\"published\":"
                                + "[{\"@type\":\"layer\",\"name\":\"tides:again_M2\"}]}}}");
        for (String layer : List.of("tides:again_M2", "atlas")) {
            tile(layer);
            assertThat(tile(layer).header("geowebcache-cache-result")).isEqualTo("HIT");
        }

        server.store("again", TestOcean.withAmplitude(2));
        JsonNode layers = editor.run("Publish", "model", "again", "quantities", "k1", "bbox", "-100,-30,0,30")
                .get("layers");

        assertThat(layers.findValuesAsText("quantity")).containsExactly("M2", "K1");
        assertThat(layers.at("/0/styles/0").asText()).isEqualTo("tides:again_M2_phase");
        assertThat(layers.at("/0/bbox").toString()).isEqualTo("[-100.0,-30.0,0.0,30.0]");
        assertThat(anyone.featureInfo("tides:again_M2", -31, 1).get("amplitude").asDouble())
                .isCloseTo(2, within(1e-3));
        assertThat(tile("tides:again_M2").header("geowebcache-cache-result")).isEqualTo("MISS");
        assertThat(tile("atlas").header("geowebcache-cache-result")).isEqualTo("MISS");
        assertThat(server.store().home().resolve("layers/again/tides").toFile().list())
                .hasSize(1);

        editor.run("Publish", "model", "again", "quantities", "K1", "replace", true);
        assertThat(anyone.wms("GetMap", "tides:again_M2").error()).contains("Could not find layer");
        assertThat(Leftovers.named("again_M2", server)).isEmpty();
    }

    @Test
    void mapsAreServedWhileTheirLayerIsPublishedAgain() {
        server.store("busy", TestOcean.withAmplitude(1));
        editor.run("Publish", "model", "busy", "quantities", "M2");
        CompletableFuture<Void> publishing = CompletableFuture.runAsync(() -> {
            for (double resolution : new double[] {1, 3, 2}) {
                editor.run("Publish", "model", "busy", "quantities", "M2", "resolution", resolution);
            }
        });
        while (!publishing.isDone()) {
            assertThat(anyone.map("tides:busy_M2", "styles", "tides:busy_M2_phase", "width", 72, "height", 36)
                                    .getRGB(6, 26)
                            >>> 24)
                    .isEqualTo(255);
        }
        publishing.join();
    }

    @Test
    void deletingAModelRemovesAllThatWasPublishedUnderAnyName() throws IOException {
        server.store("doomed", TestOcean.withAmplitude(1));
        editor.run("Publish", "model", "doomed", "workspace", "doomed_ws", "quantities", "M2");
        editor.run("Publish", "model", "doomed", "quantities", "msl");
        tile("tides:doomed_msl");
        server.admin()
                .rest(
                        "PUT",
                        "workspaces/tides/coveragestores/doomed_msl/coverages/doomed_msl",
                        "{\"coverage\":{\"name\":\"doomed_level\"}}");

        assertThat(editor.run("DeleteModel", "model", "doomed").get("layers").toString())
                .isEqualTo("[\"doomed_ws:doomed_M2\",\"tides:doomed_level\"]");

        assertThat(anyone.get("wms?request=GetCapabilities").ok().text())
                .doesNotContain("doomed")
                .contains("tides:sea_M2");
        assertThat(server.store().contains("doomed")).isFalse();
        assertThat(Leftovers.named("doomed", server)).isEmpty();
    }

    @Test
    void layersOfAModelDeletedWithoutTheServerCanStillBeRemoved() throws IOException {
        server.store("orphan", TestOcean.withAmplitude(1));
        editor.run("Publish", "model", "orphan", "quantities", "msl");
        Files.delete(server.store().home().resolve("models/orphan.cotidal"));
        editor.run("DeleteModel", "model", "orphan");
        assertThat(Leftovers.named("orphan", server)).isEmpty();
    }

    @Test
    void aStyleOrLayerOfSomeoneElsesIsNeverReplaced() {
        server.store("rival", TestOcean.withAmplitude(1));
        Client admin = server.admin();
        String sld = admin.rest("GET", "styles/raster.sld", "").text();
        admin.rest("POST", "workspaces/tides/styles?name=rival_M2_phase&raw=true", "application/vnd.ogc.sld+xml", sld);
        assertThat(editor.process("Publish", "model", "rival").send().error())
                .contains("style 'tides:rival_M2_phase' exists");

        editor.run("Publish", "model", "sea", "workspace", "lender", "quantities", "O1");
        admin.rest(
                "PUT",
                "workspaces/lender/coveragestores/sea_O1/coverages/sea_O1",
                "{\"coverage\":{\"name\":\"rival_O1\"}}");
        assertThat(editor.process("Publish", "model", "rival", "workspace", "lender")
                        .send()
                        .error())
                .contains("layer 'lender:rival_O1' exists");

        editor.run("DeleteModel", "model", "rival");
        assertThat(admin.rest("GET", "workspaces/tides/styles/rival_M2_phase.sld", "")
                        .text())
                .isEqualTo(sld);
        assertThat(anyone.featureInfo("lender:rival_O1", -31, 1)
                        .get("amplitude")
                        .asDouble())
                .isCloseTo(0.2, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "workspace, ../styles, cannot name a workspace",
        "workspace, a:b, cannot name a workspace",
        "workspace, default, cannot name a workspace",
        "workspace, WMS, cannot name a workspace",
        "quantities, Q1, no 'Q1'",
        "quantities, sst, EstimateGeoid",
        "resolution, 0.001, COTIDAL_MAX_GRID_CELLS",
        "bbox, '10,70,20,80', no value"
    })
    void aBadInputIsNamedAndLeavesNothing(String input, String value, String message) throws IOException {
        server.store("refused", TestOcean.withAmplitude(1));
        assertThat(editor.process("Publish", "model", "refused", input, value)
                        .send()
                        .error())
                .contains(message);
        assertThat(Leftovers.named("refused", server)).isEmpty();
    }

    private static Reply tile(String layer) {
        return anyone.get("gwc/service/wmts?service=WMTS&request=GetTile&version=1.0.0&style=&format=image/png"
                        + "&tilematrixset=EPSG:4326&tilematrix=EPSG:4326:0&tilerow=0&tilecol=0&layer=" + layer)
                .ok();
    }
}
