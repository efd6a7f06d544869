package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.SharedData;
import org.cotidal.processes.Coverages;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.CoverageFactoryFinder;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChartCommandTest {
    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void open() {
        terminal = new Terminal(home);
    }

    /** A wave that turns anticlockwise round 180.4 E 10 N, and clockwise round 0.4 E 10 N. */
    private static Raster wave(Lattice lattice) {
        float[] inPhase = Field.of(lattice, (lon, lat) -> Math.sin(Math.toRadians(lon - 180.4)))
                .values();
        float[] quadrature = Field.of(lattice, (lon, lat) -> (lat - 10) / 57.3).values();
        float[] amplitude = new float[lattice.size()];
        for (int i = 0; i < amplitude.length; i++) {
            amplitude[i] = (float) Math.hypot(inPhase[i], quadrature[i]);
        }
        return new Raster(
                lattice,
                List.of(
                        new Raster.Band("amplitude", "m", amplitude),
                        new Raster.Band("phase", "degree", new float[amplitude.length]),
                        new Raster.Band("in_phase", "m", inPhase),
                        new Raster.Band("quadrature", "m", quadrature)));
    }

    private Path file(GridCoverage2D coverage) throws IOException {
        Path file = home.resolve("wave.tif");
        try (OutputStream out = Files.newOutputStream(file)) {
            Coverages.writeGeoTiff(coverage, out);
        }
        return file;
    }

    private Path world(double west) throws IOException {
        return file(Coverages.of("wave", wave(new Lattice(west + 0.5, -39.5, 1, 1, 360, 80))));
    }

    private static List<JsonNode> features(JsonNode collection, String attribute, String value) {
        return collection
                .get("features")
                .valueStream()
                .filter(feature ->
                        feature.get("properties").get(attribute).asText().equals(value))
                .toList();
    }

    private static double distance(JsonNode position, double lon, double lat) {
        return Math.hypot(position.get(0).asDouble() - lon, position.get(1).asDouble() - lat);
    }

    private static double nearest(JsonNode amphidromes, String rotation, double lon, double lat) {
        return features(amphidromes, "rotation", rotation).stream()
                .mapToDouble(point -> distance(point.at("/geometry/coordinates"), lon, lat))
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-180, 0, 20})
    void aGridInAnyLongitudeConventionGivesTheSameChart(double west) throws IOException {
        Path grid = world(west);
        JsonNode points = terminal.json("Amphidromes", "--data", grid);
        assertThat(points.get("features")).hasSize(2);
        assertThat(nearest(points, "anticlockwise", -179.6, 10)).isLessThan(1e-3);
        assertThat(nearest(points, "clockwise", 0.4, 10)).isLessThan(1e-3);

        JsonNode lines = terminal.json("CotidalLines", "--data", grid, "--levels", "0.25");
        List<JsonNode> coPhase = features(lines, "kind", "co-phase");
        assertThat(coPhase.stream().filter(line -> distance(line.at("/geometry/coordinates/0"), -179.6, 10) < 1e-3))
                .hasSize(12);
        for (JsonNode line : lines.findValues("coordinates")) {
            for (int i = 1; i < line.size(); i++) {
                assertThat(Math.abs(line.get(i).get(0).asDouble())).isLessThanOrEqualTo(180);
                assertThat(distance(
                                line.get(i),
                                line.get(i - 1).get(0).asDouble(),
                                line.get(i - 1).get(1).asDouble()))
                        .isLessThan(1.5);
            }
        }
        assertThat(features(lines, "kind", "co-range")).isNotEmpty().isEqualTo(features(lines, "label", "0.25"));
    }

    @Test
    void aProjectedGridGivesGeoJsonInDegrees() throws IOException, FactoryException {
        GridCoverage2D square = Coverages.of("wave", wave(Lattice.cells(new Box(170.4, 0, 190.4, 20), 1)));
        // Centred on the zone's meridian, 3 E, at the equator.
        ReferencedEnvelope utm = new ReferencedEnvelope(4e5, 6e5, -1e5, 1e5, CRS.decode("EPSG:32631", true));
        Path grid =
                file(CoverageFactoryFinder.getGridCoverageFactory(null).create("utm", square.getRenderedImage(), utm));
        assertThat(nearest(terminal.json("Amphidromes", "--data", grid), "anticlockwise", 3, 0))
                .isLessThan(1e-4);
    }

    @Test
    void anyBandHasPlainContours() throws IOException {
        JsonNode lines = terminal.json("CotidalLines", "--data", world(-180), "--band", "4", "--interval", "0.3");
        assertThat(lines.findValuesAsText("label")).containsOnly("-0.6", "-0.3", "0", "0.3");
        assertThat(features(lines, "label", "0.3")
                        .get(0)
                        .at("/geometry/coordinates/0/1")
                        .asDouble())
                .isCloseTo(10 + 0.3 * 57.3, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "--phaseInterval 0.001, 'phaseInterval: 0.001 is below the least value, 5'",
        "--interval 0.0001, more than 200 levels",
        "--interval 1 --levels 1, not both",
        "--levels 1;2, levels: '1;2' is not a number",
        "--levels NaN, levels: 'NaN' is not a number",
        "--band 5 --interval 1, there is no band 5",
        "--band 1, need an interval or levels"
    })
    void aBadInputIsNamed(String options, String message) throws IOException {
        assertThat(terminal.refusal(
                        Stream.concat(Stream.of("CotidalLines", "--data", world(0)), Stream.of(options.split(" ")))
                                .toArray()))
                .contains(message);
    }

    @Test
    void aSurfaceIsNotTakenForAWave() throws IOException {
        Raster wave = wave(Lattice.cells(Box.WORLD, 10));
        Path grid =
                file(Coverages.of("msl", new Raster(wave.lattice(), wave.bands().subList(0, 2))));
        assertThat(terminal.refusal("Amphidromes", "--data", grid)).contains("this grid has 2");
    }

    @Test
    void aDatumIsTitledAsChartsNameIt() {
        assertThat(QuickLook.title("mllw", "bay")).isEqualTo("MLLW: bay");
        assertThat(QuickLook.title("cd", null)).isEqualTo("Chart datum");
    }

    @Test
    void aQuickLookJoinsTheHalvesOfABoxAcrossTheAntimeridian() throws IOException {
        terminal.text("ImportModel", "--name", "sea", "--source", world(-180), "--quantity", "M2", "--units", "m");
        Path png = home.resolve("M2.png");
        terminal.text("Grid", "--model", "sea", "--quantity", "M2", "--bbox", "165,-5,-165,25", "--out", png);
        BufferedImage chart = ImageIO.read(png.toFile());
        assertThat((double) chart.getWidth() / chart.getHeight())
                .as("as square as the box")
                .isBetween(0.85, 1.1);
        int coloured = 0;
        for (int x = 0; x < chart.getWidth(); x++) {
            int colour = chart.getRGB(x, chart.getHeight() / 4);
            coloured += Math.abs(((colour >> 16) & 255) - (colour & 255)) > 8 ? 1 : 0;
        }
        assertThat(coloured).isGreaterThan(chart.getWidth() * 2 / 3);
    }

    /** The places are those of any published M2 chart, to a few degrees. */
    @Test
    @Tag(SharedData.TAG)
    void fesHasTheKnownAmphidromesOfM2() {
        terminal.text("ImportModel", "--name", "fes", "--source", SharedData.path("models/tides/fes_1deg/M2_tide.nc"));
        Path grid = home.resolve("M2.tif");
        terminal.text("Grid", "--model", "fes", "--quantity", "M2", "--out", grid);
        JsonNode points = terminal.json("Amphidromes", "--data", grid);
        assertThat(nearest(points, "anticlockwise", -40, 50))
                .as("North Atlantic")
                .isLessThan(2);
        assertThat(nearest(points, "anticlockwise", -135, 27))
                .as("north-east Pacific")
                .isLessThan(5);
    }
}
