package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Execute;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Scale;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The styles in a real server. M2 is 0.55 m everywhere, with a phase of 15 degrees more than its longitude. K1 turns
 * anticlockwise round 180 E 10 S.
 */
@ServerTest
class ChartIT {
    private static final String M2 = "tides:chart_M2";
    private static final String K1 = "tides:chart_K1";
    private static final double MERCATOR_DEGREE = 6378137 * Math.PI / 180;
    private static final Scale PHASES =
            new ChartStyle(Theme.PHASE, "", "degree", new ValueRange(0, 0, 360, 360)).scale();

    private static ScratchServer server;
    private static Client anyone;

    @BeforeAll
    static void publish(ScratchServer shared) {
        server = shared;
        anyone = server.anonymous();
        server.store("chart", ocean(-179));
        server.editor().run("Publish", "model", "chart");
    }

    private static TideModel ocean(double west) {
        Lattice lattice = new Lattice(west, -69, 2, 2, 180, 70);
        return new TideModel(new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.MEAN, TideKind.OCEAN))
                .withWave(
                        Constituent.named("M2"),
                        () -> wave(lattice, (lon, lat) -> 0.55 * sin(lon + 105), (lon, lat) -> 0.55 * sin(lon + 15)))
                .withWave(
                        Constituent.named("K1"),
                        () -> wave(lattice, (lon, lat) -> -sin(lon), (lon, lat) -> sin(lat + 10)));
    }

    private static double sin(double degrees) {
        return Math.sin(Math.toRadians(degrees));
    }

    private static WaveField wave(Lattice lattice, DoubleBinaryOperator inPhase, DoubleBinaryOperator quadrature) {
        return new WaveField(Field.of(lattice, inPhase), Field.of(lattice, quadrature), null);
    }

    /** Open sea near 56 S, 40 degrees wide, at ten pixels to a degree. */
    private static BufferedImage strip(String layer, String style, String srs, double west, String interpolation) {
        String box = srs.equals("EPSG:4326")
                ? west + ",-58," + (west + 40) + ",-56"
                : west * MERCATOR_DEGREE + ",-7900000," + (west + 40) * MERCATOR_DEGREE + ",-7677361";
        return anyone.map(
                layer,
                "styles",
                layer + style,
                "srs",
                srs,
                "bbox",
                box,
                "width",
                400,
                "height",
                20,
                "interpolations",
                interpolation);
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private static int difference(int one, int other) {
        return IntStream.of(0, 8, 16, 24)
                .map(shift -> Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)))
                .max()
                .orElseThrow();
    }

    private static long differing(BufferedImage one, BufferedImage other) {
        int[] first = pixels(one);
        int[] second = pixels(other);
        return IntStream.range(0, first.length)
                .filter(i -> difference(first[i], second[i]) > 12)
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:4326, -25, nearest neighbor",
        "EPSG:4326, -25, bilinear",
        "EPSG:3857, -25, bicubic",
        "EPSG:4326, 160, bilinear",
        "EPSG:3857, 160, bilinear",
        "EPSG:3857, -200, nearest neighbor"
    })
    void everyPixelHasItsPhaseAcrossZeroAndTheAntimeridian(String srs, double west, String interpolation) {
        BufferedImage map = strip(M2, "_phase", srs, west, interpolation);
        for (int x = 0; x < map.getWidth(); x++) {
            int expected = 0xff000000 | PHASES.colour(Angles.wrap360(west + (x + 0.5) / 10 + 15));
            // The server's colour map has 18 steps between two levels.
            assertThat(difference(map.getRGB(x, 10), expected))
                    .as("column " + x)
                    .isLessThan(8);
        }
    }

    @ParameterizedTest
    @CsvSource({"EPSG:4326, -22", "EPSG:3857, -22", "EPSG:4326, 158", "EPSG:3857, 158", "EPSG:4326, -202"})
    void coPhaseLinesAreAtTheirPhasesAndNowhereElse(String srs, double west) {
        BufferedImage map = strip(M2, "_cotidal", srs, west, "bilinear");
        List<Integer> marked = IntStream.range(0, 400)
                .filter(x -> map.getRGB(x, 0) != map.getRGB(200, 0))
                .boxed()
                .toList();
        assertThat(marked).containsExactly(69, 70, 369, 370);
    }

    @ParameterizedTest
    @ValueSource(strings = {"_amplitude", "_phase"})
    void tilesAreThePartsOfTheWholeMap(String style) {
        BufferedImage whole =
                anyone.map(K1, "styles", K1 + style, "bbox", "135,-45,225,0", "width", 512, "height", 256);
        for (int tile = 0; tile < 2; tile++) {
            String box = tile == 0 ? "135,-45,180,0" : "-180,-45,-135,0";
            for (boolean metatiled : new boolean[] {false, true}) {
                BufferedImage part = anyone.map(
                        K1,
                        "styles",
                        K1 + style,
                        "bbox",
                        box,
                        "width",
                        256,
                        "height",
                        256,
                        "tiled",
                        metatiled,
                        "tilesorigin",
                        "-180,-90");
                assertThat(differing(part, whole.getSubimage(256 * tile, 0, 256, 256)))
                        .as(box)
                        .isLessThan(5);
            }
        }
    }

    @Test
    void anAmphidromeOnTheAntimeridianIsOneSymbolAcrossTwoTiles() {
        BufferedImage whole = anyone.map(K1, "bbox", "170,-20,190,0", "width", 200, "height", 200);
        BufferedImage west = anyone.map(K1, "bbox", "170,-20,180,0", "width", 100, "height", 200);
        BufferedImage east = anyone.map(K1, "bbox", "-180,-20,-170,0", "width", 100, "height", 200);
        assertThat(whole.getRGB(100, 100)).as("the white disc").isEqualTo(0xffffffff);
        assertThat(differing(west.getSubimage(88, 88, 12, 24), whole.getSubimage(88, 88, 12, 24)))
                .isLessThan(5);
        assertThat(differing(east.getSubimage(0, 88, 12, 24), whole.getSubimage(100, 88, 12, 24)))
                .isLessThan(5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 21})
    void aModelInAnotherLongitudeConventionGivesTheSameMap(double west) {
        String name = "chart" + (int) west;
        server.store(name, ocean(west));
        server.editor().run("Publish", "model", name, "quantities", "K1");
        assertThat(differing(anyone.map("tides:" + name + "_K1"), anyone.map(K1)))
                .isLessThan(20);
    }

    @Test
    void theSeaKeepsItsAmplitudeUpToTheCoastAndLandIsClear() {
        String sld = new ChartStyle(Theme.AMPLITUDE, "M2", "m", new ValueRange(0, 0, 1, 1)).sld(M2);
        int sea = 0xff000000
                | new ChartStyle(Theme.AMPLITUDE, "M2", "m", new ValueRange(0, 0, 1, 1))
                        .scale()
                        .colour(0.55);
        BufferedImage map = anyone.map(M2, "sld_body", sld, "bbox", "5,-30,20,-15", "width", 180, "height", 180);
        assertThat(pixels(map)).contains(sea);
        for (int pixel = 0; pixel < 180 * 180; pixel++) {
            int x = pixel % 180;
            int y = pixel / 180;
            int colour = map.getRGB(x, y);
            if (Coastlines.bundled().isLand(5 + (x + 0.5) / 12, -15 - (y + 0.5) / 12)) {
                assertThat(colour >>> 24).isZero();
            } else {
                assertThat(colour).as(x + ", " + y).isEqualTo(sea);
            }
        }
    }

    @Test
    void aBoxAcrossTheAntimeridianIsClearBetweenItsHalves() {
        server.store("halves", ocean(-179));
        server.editor().run("Publish", "model", "halves", "quantities", "M2", "bbox", "152,-60,-168,-50");
        BufferedImage map = anyone.map("tides:halves_M2");
        for (int x = 0; x < 720; x++) {
            boolean inside = x < 2 * 12 || x >= 2 * 332;
            assertThat(map.getRGB(x, 2 * (90 + 58)) >>> 24).as("column " + x).isEqualTo(inside ? 255 : 0);
        }
    }

    @Test
    void aGridOfManyFileTilesIsWholeInTheMapAndInDownloads() throws IOException {
        server.store("fine", ocean(-179));
        JsonNode layer = server.editor()
                .run("Publish", "model", "fine", "quantities", "M2", "resolution", 0.5)
                .at("/layers/0");
        assertThat(differing(
                        strip("tides:fine_M2", "_phase", "EPSG:4326", 160, "bilinear"),
                        strip(M2, "_phase", "EPSG:4326", 160, "bilinear")))
                .isZero();
        for (Reply grid : List.of(
                anyone.get(layer.get("wcs").asText()),
                anyone.process("Grid", "model", "fine", "quantity", "M2", "resolution", 0.5)
                        .send())) {
            assertThat(GeoTiffs.valuesAt(grid, 170.25, -65.25)[1]).isCloseTo(185.25, within(0.01));
        }
    }

    @Test
    void everyWayToAskForOneBoxShowsTheSamePlace() {
        BufferedImage map = anyone.map(K1, "bbox", "-170,-40,-130,-20");
        for (String crs : List.of("EPSG:4326", "urn:ogc:def:crs:EPSG::4326")) {
            assertThat(differing(
                            anyone.map(K1, "version", "1.3.0", "srs", crs, "crs", crs, "bbox", "-40,-170,-20,-130"),
                            map))
                    .as(crs)
                    .isZero();
        }
        assertThat(differing(
                        anyone.map(
                                K1, "version", "1.3.0", "srs", "CRS:84", "crs", "CRS:84", "bbox", "-170,-40,-130,-20"),
                        map))
                .isZero();
        assertThat(differing(anyone.map(K1, "srs", "urn:ogc:def:crs:EPSG::4326", "bbox", "-40,-170,-20,-130"), map))
                .isZero();
    }

    @Test
    void theChartAnswersAClickWithItsBandsAlone() {
        JsonNode features = anyone.wms(
                        "GetFeatureInfo",
                        M2,
                        "query_layers",
                        M2,
                        "info_format",
                        "application/json",
                        "x",
                        2 * 165,
                        "y",
                        2 * 111,
                        "feature_count",
                        10)
                .json()
                .get("features");
        assertThat(features).as("on a co-phase line").hasSize(1);
        assertThat(features.at("/0/properties/amplitude").asDouble()).isCloseTo(0.55, within(1e-5));
        assertThat(features.at("/0/properties").fieldNames())
                .toIterable()
                .containsExactly("amplitude", "phase", "in_phase", "quadrature", "standard_error");
    }

    @Test
    void theChartsLegendHasUnitsAndExplainsItsLines() {
        JsonNode legend = anyone.wms("GetLegendGraphic", K1, "layer", K1, "format", "application/json")
                .json();
        assertThat(legend.findValuesAsText("title"))
                .contains("0.2 to 0.3 m", "Co-phase line (Greenwich lag)", "Amphidrome, clockwise")
                .containsOnlyOnce("Co-range line")
                .noneMatch(title -> title.contains("E8"));
        assertThat(anyone.wms("GetLegendGraphic", K1, "layer", K1, "width", 20, "height", 20)
                        .image()
                        .getHeight())
                .isGreaterThan(300);
    }

    @ParameterizedTest
    @EnumSource(
            value = Theme.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"COTIDAL", "PHASE", "STREAM", "ARROWS", "WAVE_CURRENT", "ELLIPSES"})
    void everyThemeColoursValuesWithinAndBeyondItsRangeAsItsScaleSays(Theme theme) {
        ChartStyle style = new ChartStyle(theme, "<Tide> ${1/0}", "m", new ValueRange(-0.3, -0.3, 0.3, 0.3));
        BufferedImage map =
                anyone.map(M2, "sld_body", style.sld(M2, 3), "bbox", "-180,-60,180,-58", "width", 360, "height", 2);
        long wrong = IntStream.range(0, 360)
                .filter(x ->
                        difference(map.getRGB(x, 1), 0xff000000 | style.scale().colour(0.55 * sin(x - 179.5 + 105)))
                                > 8)
                .count();
        // Contours cover a pixel or two each.
        assertThat(wrong)
                .isLessThanOrEqualTo(
                        theme.isContoured() ? 5L * style.scale().levels().size() : 2);
    }

    @Test
    void linesAndPointsComeAsVectorData() {
        Execute grid = anyone.process("Grid", "model", "chart", "quantity", "K1");
        JsonNode points = anyone.process("Amphidromes", "data", grid)
                .as("application/json")
                .send()
                .json();
        assertThat(points.findValuesAsText("rotation")).containsExactlyInAnyOrder("clockwise", "anticlockwise");
        assertThat(points.findValues("coordinates"))
                .allSatisfy(place -> assertThat(place.get(1).asDouble()).isCloseTo(-10, within(0.01)));
        JsonNode lines = anyone.process("CotidalLines", "data", grid, "phaseInterval", 90, "levels", "0.5")
                .as("application/json")
                .send()
                .json();
        assertThat(lines.findValuesAsText("label")).containsOnly("0", "90", "180", "270", "0.5");
    }

    private static String plainTransformation(String input, String value) {
        return """
                <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
                <NamedLayer><Name>%s</Name><UserStyle><FeatureTypeStyle><Transformation>
                <ogc:Function name="tides:CotidalLines">
                <ogc:Function name="parameter"><ogc:Literal>data</ogc:Literal></ogc:Function>
                <ogc:Function name="parameter"><ogc:Literal>%s</ogc:Literal><ogc:Literal>%s</ogc:Literal></ogc:Function>
                </ogc:Function></Transformation><Rule><LineSymbolizer><Stroke/></LineSymbolizer></Rule>
                </FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>
                """.formatted(M2, input, value);
    }

    @ParameterizedTest
    @CsvSource({"EPSG:4326, '-25,-58,15,-56'", "EPSG:3857, '-2782987,-7900000,1669792,-7677361'"})
    void theProcessIsAlsoAnOrdinaryTransformation(String srs, String box) {
        BufferedImage map = anyone.map(
                M2,
                "sld_body",
                plainTransformation("phaseInterval", "90"),
                "srs",
                srs,
                "bbox",
                box,
                "width",
                400,
                "height",
                20);
        assertThat(IntStream.range(0, 400).filter(x -> map.getRGB(x, 10) >>> 24 > 0))
                .as("within a cell of 15 W")
                .isNotEmpty()
                .allMatch(x -> Math.abs(x - 100) <= 12);
    }

    @ParameterizedTest
    @CsvSource({
        "phaseInterval, 0.0001, below the least value",
        "interval, 0.000000001, below the least value",
        "band, 9, no band 9"
    })
    void aStyleCannotAskForUnboundedWork(String input, String value, String message) {
        assertThat(anyone.wms("GetMap", M2, "sld_body", plainTransformation(input, value))
                        .error())
                .contains(message);
    }
}
