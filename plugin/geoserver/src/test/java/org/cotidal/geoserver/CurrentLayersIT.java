package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layers of a model's currents. The test ocean's stream runs east at midnight, north at 01:30 and west at 03:00. */
@ServerTest
class CurrentLayersIT {
    private static final String SPEED = "tides:race_speed";
    private static final String DAY = "2025-06-01T";

    private static ScratchServer server;
    private static Client anyone;
    private static JsonNode published;

    @BeforeAll
    static void publish(ScratchServer shared) {
        server = shared;
        anyone = server.anonymous();
        server.store("race", TestOcean.withCurrents(1));
        server.editor().run("Publish", "model", "race", "quantities", "S4_current,power_density", "level", "surface");
        published = server.editor()
                .run(
                        "Publish",
                        "model",
                        "race",
                        "quantities",
                        "speed,S4_current",
                        "start",
                        DAY + "00:00",
                        "end",
                        DAY + "03:00",
                        "step",
                        "90m");
    }

    private static BufferedImage arrows(String clock, String srs, String box, int width, int height) {
        return anyone.map(
                SPEED,
                "styles",
                SPEED + "_arrows",
                "time",
                DAY + clock + ":00Z",
                "srs",
                srs,
                "bbox",
                box,
                "width",
                width,
                "height",
                height);
    }

    private static int[] ink(BufferedImage map) {
        return Arrays.stream(map.getRGB(0, 0, map.getWidth(), map.getHeight(), null, 0, map.getWidth()))
                .map(pixel -> pixel >>> 24)
                .toArray();
    }

    /** How many runs of so many inked pixels there are, along a step to the right and down. */
    private static long strokes(BufferedImage map, int right, int down) {
        int[] ink = ink(map);
        int step = down * map.getWidth() + right;
        return IntStream.range(0, ink.length - 20 * step)
                .filter(at -> IntStream.range(0, 20).allMatch(k -> ink[at + k * step] > 64))
                .count();
    }

    /** S4's nodal correction is under 0.5 %, and the other waves add 0.2 %. */
    @ParameterizedTest
    @CsvSource({
        "speed, speed, 0.5",
        "speed, north, 0.5",
        "S4_current, major, 1",
        "S4_current, minor, 0.5",
        "S4_current_surface, major, 1.143"
    })
    void eachQuantityIsALayer(String layer, String band, double expected) {
        assertThat(anyone.featureInfo("tides:race_" + layer, -31, 1, "time", DAY + "01:30:00Z")
                        .get(band)
                        .asDouble())
                .isCloseTo(expected, within(0.005));
    }

    @Test
    void everyStyleDrawsWithALegend() {
        assertThat(published.get("layers").findValuesAsText("quantity"))
                .containsExactly("S4_current", "power_density", "speed", "S4_current");
        for (JsonNode layer : published.get("layers")) {
            String name = layer.get("name").asText();
            for (JsonNode style : layer.get("styles")) {
                assertThat(ink(anyone.map(name, "styles", style.asText())))
                        .as(style.asText())
                        .contains(0, 255);
                assertThat(anyone.wms("GetLegendGraphic", name, "layer", name, "style", style.asText())
                                .image()
                                .getHeight())
                        .isGreaterThanOrEqualTo(40);
            }
        }
    }

    /** On the polar map the place is at 90 W, where north is to the left. */
    @ParameterizedTest
    @CsvSource({
        "00:00, EPSG:4326, '-40,0,-30,10', true",
        "01:30, EPSG:4326, '-40,0,-30,10', false",
        "01:10, EPSG:3857, '-4000000,0,-3999000,1000', false",
        "00:00, EPSG:3031, '-4400000,-10000,-4380000,10000', false",
        "01:30, EPSG:3031, '-4400000,-10000,-4380000,10000', true"
    })
    void arrowsLieAlongTheStreamOfTheirTimeAtAnyScale(String clock, String srs, String box, boolean level) {
        BufferedImage map = arrows(clock, srs, box, 400, 400);
        assertThat(strokes(map, level ? 1 : 0, level ? 0 : 1)).isGreaterThan(100);
        assertThat(strokes(map, level ? 0 : 1, level ? 1 : 0)).isZero();
    }

    /** Smoothing differs a little with where a line is clipped; a cut arrow or figure would differ by all of its ink. */
    @ParameterizedTest
    @CsvSource({"-60", "150"})
    void tilesAgreeWithTheWholeMapAlongCoastsAndOverTheAntimeridian(int west) {
        BufferedImage whole = arrows("00:00", "EPSG:4326", west + ",-30," + (west + 60) + ",30", 600, 600);
        for (int column = 0; column < 6; column++) {
            int left = Math.floorMod(west + 10 * column + 180, 360) - 180;
            int[] tile = ink(arrows("00:00", "EPSG:4326", left + ",-30," + (left + 10) + ",30", 100, 600));
            int[] part = ink(whole.getSubimage(100 * column, 0, 100, 600));
            assertThat(IntStream.range(0, tile.length)
                            .filter(at -> Math.abs(tile[at] - part[at]) > 128)
                            .count())
                    .as("pixels that differ from %d E", left)
                    .isLessThan(5);
        }
    }

    @Test
    void arrowsStayOffTheLand() {
        int[] marks = ink(arrows("00:00", "EPSG:4326", "5,-40,55,10", 600, 600));
        int[] land = ink(anyone.map("tides:race_land", "bbox", "5,-40,55,10", "width", 600, "height", 600));
        assertThat(marks).contains(255);
        // The coast's own line is opaque too, so only land that has land all round it counts.
        assertThat(IntStream.range(1800, marks.length - 1800)
                        .filter(at -> marks[at] > 0
                                && IntStream.of(0, -3, 3, -1800, 1800).allMatch(by -> land[at + by] == 255)))
                .isEmpty();
    }

    @Test
    void marksAreThoseOfTheModelThatWasPublishedAndGoWithIt() throws IOException {
        server.store("refitted", TestOcean.withCurrents(1));
        assertThat(server.editor()
                        .run("Publish", "model", "refitted")
                        .get("layers")
                        .findValuesAsText("quantity"))
                .endsWith("spring_speed", "M2_current");
        int[] before = ink(anyone.map("tides:refitted_M2_current", "styles", "tides:refitted_M2_current_ellipses"));
        server.store("refitted", TestOcean.withAmplitude(1));
        assertThat(ink(anyone.map("tides:refitted_M2_current", "styles", "tides:refitted_M2_current_ellipses")))
                .contains(255)
                .isEqualTo(before);
        assertThat(server.editor()
                        .run("Publish", "model", "refitted")
                        .get("warnings")
                        .toString())
                .contains("M2_current is no longer published: The model has no currents");
        server.editor().run("DeleteModel", "model", "refitted");
        assertThat(Leftovers.named("refitted", server)).isEmpty();
    }

    @Test
    void aVisitorsOwnStyleDrawsNoCurrentsButThoseOfALayerThatTheyMayRead() {
        server.store("private", TestOcean.withCurrents(1));
        server.editor().run("Publish", "model", "private", "quantities", "M2,S4_current");
        String style = """
                <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
                <NamedLayer><Name>%s</Name><UserStyle><FeatureTypeStyle><Transformation>
                <ogc:Function name="cotidalCurrents"><ogc:Literal>1</ogc:Literal></ogc:Function></Transformation>
                <Rule><LineSymbolizer><Stroke><CssParameter name="stroke-width">3</CssParameter></Stroke></LineSymbolizer></Rule>
                </FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>""";
        String current = "tides:private_S4_current";
        assertThat(ink(anyone.map(current, "sld_body", style.formatted(current))))
                .contains(255);
        server.admin().rest("POST", "security/acl/layers", "{\"tides.private_S4_current.r\":\"ROLE_COTIDAL_EDITOR\"}");
        assertThat(anyone.wms("GetMap", current, "sld_body", style.formatted(current))
                        .failed())
                .isTrue();
        assertThat(anyone.wms("GetMap", "tides:private_M2", "sld_body", style.formatted("tides:private_M2"))
                        .error())
                .contains("cotidalCurrents needs a layer");
        assertThat(anyone.process("Grid", "model", "private", "quantity", "S4_current")
                        .send()
                        .error())
                .contains("no model named 'private' that you may read");
    }

    @Test
    void aDirectionIsNotInterpolated() {
        String sld = new ChartStyle(Theme.SST, "Direction", "degree", new ValueRange(0, 0, 360, 360)).sld(SPEED, 2);
        assertThat(anyone.wms("GetMap", SPEED, "sld_body", sld).error()).contains("cannot be interpolated");
    }
}
