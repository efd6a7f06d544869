package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layers of what follows from a model's waves: datums, ranges and the tide's height through time. */
@ServerTest
class TideLayersIT {
    private static final String TIDE = "tides:bay_tide_height";
    private static final String BOX = "-60,-20,30,20";

    private static ScratchServer server;
    private static Client anyone;
    private static JsonNode published;

    @BeforeAll
    static void publish(ScratchServer shared) {
        server = shared;
        anyone = server.anonymous();
        server.store("bay", TestOcean.withAmplitude(1));
        server.editor().run("Publish", "model", "bay", "quantities", "mhws", "relativeTo", "ellipsoid", "bbox", BOX);
        published = server.editor()
                .run(
                        "Publish",
                        "model",
                        "bay",
                        "quantities",
                        "all",
                        "bbox",
                        BOX,
                        "start",
                        "2025-06-01T00:00:00Z",
                        "end",
                        "2025-06-01T06:10:00Z",
                        "step",
                        "90m");
    }

    @ParameterizedTest
    @CsvSource({
        // M2, S2, K1 and O1 are 1, 0.4, 0.3 and 0.2 m, and mean sea level is 10.1 m at 1 N.
        "form_factor, form_factor, 0.357",
        "spring_range, spring_range, 2.8",
        "mhws, mhws, 1.4",
        "mlws, mlws, -1.4",
        "mhws_ellipsoid, mhws, 11.5"
    })
    void eachQuantityIsALayer(String layer, String band, double expected) {
        assertThat(anyone.featureInfo("tides:bay_" + layer, -31, 1).get(band).asDouble())
                .isCloseTo(expected, within(1e-3));
    }

    @Test
    void everyLayerDrawsWithALegend() {
        assertThat(published.get("layers").findValuesAsText("quantity"))
                .contains("lat", "hat", "mllw", "mhhw", "tide_height", "M2", "msl")
                .doesNotContain("cd");
        for (JsonNode layer : published.get("layers")) {
            String name = layer.get("name").asText();
            assertThat(anyone.map(name, "bbox", BOX, "width", 90, "height", 40).getRGB(30, 20) >>> 24)
                    .as(name)
                    .isEqualTo(255);
            assertThat(anyone.get(layer.get("legend").asText()).image().getHeight())
                    .as(name)
                    .isGreaterThan(40);
        }
    }

    /** ComputeLoading sums Green's functions, where the layer is from harmonics; far inland they differ by under a per cent. */
    @Test
    void theLoadTideIsALayerAndAGridOnLandToo() throws IOException {
        server.store("laden", TestOcean.withAmplitude(1));
        server.editor().run("Publish", "model", "laden", "quantities", "m2_load");
        double up = anyone.run("ComputeLoading", "model", "laden", "points", "20.25,10.25")
                .at("/points/0/constituents/0/upAmplitude")
                .asDouble();
        assertThat(anyone.featureInfo("tides:laden_M2_load", 20.25, 10.25)
                        .get("amplitude")
                        .asDouble())
                .isCloseTo(up, within(up / 100));
        Reply grid = anyone.process("Grid", "model", "laden", "quantity", "M2_load", "bbox", BOX)
                .send();
        assertThat(GeoTiffs.valuesAt(grid, 20.25, 10.25)[0]).isCloseTo(up, within(up / 100));
        assertThat(anyone.map("tides:laden_M2_load").getRGB(2 * (180 + 20), 2 * (90 - 10)) >>> 24)
                .isEqualTo(255);
    }

    @Test
    void theCapabilitiesGiveThePeriodInUtc() {
        Reply capabilities = anyone.get("tides/bay_tide_height/wms?request=GetCapabilities&version=1.3.0")
                .ok();
        assertThat(capabilities.xpath("//Dimension[@name='time']"))
                .isEqualTo("2025-06-01T00:00:00.000Z/2025-06-01T06:00:00.000Z/PT1H30M");
        assertThat(capabilities.xpath("//Dimension/@default")).startsWith("2025-06-01T00:00:00");
        assertThat(published.findValue("time").toString())
                .isEqualTo(
                        "{\"start\":\"2025-06-01T00:00:00Z\",\"end\":\"2025-06-01T06:00:00Z\",\"step\":\"PT1H30M\"}");
    }

    @ParameterizedTest
    @CsvSource({
        "2025-06-01T00:00:00Z, 00:00",
        "2025-06-01T04:30:00Z, 04:30",
        "2025-06-01T02:50:00Z, 03:00",
        "2025-06-01T01:30:00Z/2025-06-01T06:00:00Z, 01:30"
    })
    void aTimeGetsItsStep(String asked, String step) throws IOException {
        assertThat(anyone.featureInfo(TIDE, -31, 1, "time", asked)
                        .get("tide_height")
                        .asDouble())
                .isCloseTo(predicted(step), within(1e-5));
    }

    @Test
    void landAndTimesOutsideThePeriodAreEmpty() {
        assertThat(anyone.map(TIDE, "time", "2025-06-01T03:00:00Z").getRGB(2 * (180 + 20), 2 * (90 - 10)) >>> 24)
                .isZero();
        assertThat(anyone.featureInfo(TIDE, 21, 11).path("tide_height").asText("NaN"))
                .isIn("NaN", "null");
        assertThat(anyone.map(TIDE, "time", "2025-06-02T00:00:00Z").getRGB(2 * (180 - 31), 2 * (90 - 1)) >>> 24)
                .isZero();
    }

    @Test
    void coveragesAndTilesHonourTheTime() throws IOException {
        Reply grid = anyone.get(
                "wcs",
                "service",
                "WCS",
                "version",
                "2.0.1",
                "request",
                "GetCoverage",
                "coverageId",
                "tides__bay_tide_height",
                "subset",
                "time(\"2025-06-01T03:00:00Z\")");
        assertThat(GeoTiffs.valuesAt(grid, -31, 1)[0]).isCloseTo(predicted("03:00"), within(1e-5));
        assertThat(GeoTiffs.valuesAt(grid, 21, 11)[0]).isNaN();
        String tile = "gwc/service/wmts?service=WMTS&request=GetTile&version=1.0.0&style=&format=image/png&layer="
                + TIDE + "&tilematrixset=EPSG:4326&tilematrix=EPSG:4326:0&tilerow=0&tilecol=0&time=2025-06-01T";
        assertThat(anyone.get(tile + "00:00:00Z").ok().body())
                .isNotEqualTo(anyone.get(tile + "03:00:00Z").ok().body());
    }

    @Test
    void aPeriodIsKeptUntilAnotherIsGiven() throws IOException {
        Client editor = server.editor();
        server.store("moving", TestOcean.withAmplitude(1));
        editor.run("Publish", "model", "moving", "quantities", "tide_height", "start", "2024-01-01", "step", "12h");
        editor.run("Publish", "model", "moving", "quantities", "tide_height", "start", "2025-06-01", "step", "12h");
        server.store("moving", TestOcean.withAmplitude(2));
        assertThat(editor.run("Publish", "model", "moving", "quantities", "M2")
                        .at("/layers/0/time/end")
                        .asText())
                .isEqualTo("2025-06-02T00:00:00Z");
        assertThat(anyone.featureInfo("tides:moving_tide_height", -31, 1)
                        .get("tide_height")
                        .asDouble())
                .isCloseTo(predicted("moving", "00:00"), within(1e-4));
        editor.run("DeleteModel", "model", "moving");
        assertThat(Leftovers.named("moving", server)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "end, 2025-05-31, before the start",
        "end, 2026-06-01, COTIDAL_MAX_TIME_STEPS",
        "step, 1.5s, whole seconds",
        "step, soon, is not a step"
    })
    void aBadPeriodIsRefused(String input, String value, String message) {
        assertThat(server.editor()
                        .process("Publish", "model", "bay", "start", "2025-06-01", input, value)
                        .send()
                        .error())
                .contains(message);
    }

    private static double predicted(String time) throws IOException {
        return predicted("bay", time);
    }

    private static double predicted(String model, String time) throws IOException {
        Reply grid = anyone.process(
                        "Grid", "model", model, "quantity", "tide_height", "bbox", BOX, "time", "2025-06-01T" + time)
                .send();
        return GeoTiffs.valuesAt(grid, -31, 1)[0];
    }
}
