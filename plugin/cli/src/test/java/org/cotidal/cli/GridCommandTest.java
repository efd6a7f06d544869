package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridCommandTest {
    @TempDir
    Path home;

    private Terminal terminal;

    /** A wave of 1 m whose phase is its longitude, and a sea level of 10 m above the TOPEX ellipsoid. */
    @BeforeEach
    void storeAModel() {
        terminal = new Terminal(home);
        Lattice lattice = new Lattice(1, -60, 2, 2, 180, 61);
        TideModel model = new TideModel(
                        new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN))
                .withWave(
                        Constituent.named("M2"),
                        () -> new WaveField(
                                Field.of(lattice, (lon, lat) -> Math.cos(Math.toRadians(lon))),
                                Field.of(lattice, (lon, lat) -> Math.sin(Math.toRadians(lon))),
                                null))
                .withSurface(Surface.MSL, () -> new SurfaceField(Field.of(lattice, (lon, lat) -> 10), null));
        try (ModelClaim claim = new ModelStore(home).claim("sea", false)) {
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
    }

    private double[] valueAt(double lon, double lat, String... options) throws IOException {
        Path file = home.resolve("grid.tif");
        terminal.text(Stream.concat(Stream.of("Grid", "--model", "sea", "--out", file), Stream.of(options))
                .toArray());
        GeoTiffReader reader = new GeoTiffReader(file.toFile());
        try {
            GridCoverage2D coverage = reader.read(new GeneralParameterValue[0]);
            return coverage.evaluate(new Point2D.Double(lon, lat), (double[]) null);
        } finally {
            reader.dispose();
        }
    }

    @Test
    void phasesOf359And1MeetAtZero() throws IOException {
        double[] bands = valueAt(0, -30, "--quantity", "m2", "--bbox", "-1,-31,1,-29", "--resolution", "2");
        assertThat(bands).hasSize(5);
        assertThat(bands[0]).isCloseTo(1, within(0.001));
        assertThat(Angles.wrap180(bands[1])).isCloseTo(0, within(0.001));
    }

    @Test
    void theFileTellsGdalWhatItsBandsAre() throws IOException {
        valueAt(0, 0, "--quantity", "M2");
        // Little-endian directory entries: four SHORT extra samples (tag 338), and the ASCII no-data value (42113).
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(home.resolve("grid.tif"))))
                .contains("5201030004000000", "81a40200040000006e616e00");
        assertThat(Files.readString(home.resolve("grid.tif"), StandardCharsets.ISO_8859_1))
                .contains("sample=\"1\" role=\"description\">phase<");
    }

    /** Runs Grid in a Java of its own, with a heap of 96 MB. */
    private Path inASmallHeap(String file) throws IOException, InterruptedException {
        Path log = home.resolve("log");
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx96m",
                        "-Djava.awt.headless=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Cotidal.class.getName(),
                        "Grid",
                        "--model=sea",
                        "--quantity=M2",
                        "--resolution=0.09",
                        "--out=" + home.resolve(file))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        java.environment().put("COTIDAL_HOME", home.toString());
        assertThat(java.start().waitFor()).as(Files.readString(log)).isZero();
        return home.resolve(file);
    }

    /** Five bands of 4000 by 1356 cells take 108 MB. */
    @ParameterizedTest
    @ValueSource(strings = {"large.tif", "large.nc"})
    void aGridLargerThanTheHeapIsWritten(String file) throws IOException, InterruptedException {
        terminal.text("ImportModel", "--name", "back", "--source", inASmallHeap(file), "--resolution", "1");

        try (StoredModel stored = new ModelStore(home).open("back")) {
            WaveField wave = stored.model().wave(Constituent.named("M2"));
            assertThat(wave.at(-131, -50).phase()).isCloseTo(229, within(0.05));
            assertThat(wave.at(20, -45).phase()).isCloseTo(20, within(0.05));
            assertThat(wave.at(20, 20).phase()).as("land").isNaN();
        }
    }

    @Test
    void landHasNoData() throws IOException {
        assertThat(valueAt(20.5, 10.5, "--quantity", "M2")[0]).isNaN();
    }

    @Test
    void aBoxAcrossTheAntimeridianIsEmptyBetweenItsHalves() throws IOException {
        String[] options = {"--quantity", "M2", "--bbox", "152,-10,-168,10", "--resolution", "1"};
        assertThat(valueAt(-170.5, 0.5, options)[1]).isCloseTo(189.5, within(0.01));
        assertThat(valueAt(160.5, 0.5, options)[1]).isCloseTo(160.5, within(0.01));
        assertThat(valueAt(-30.5, 0.5, options)[1]).isNaN();
    }

    @Test
    void heightsMoveToTheEllipsoidAskedFor() throws IOException {
        // At the equator the two ellipsoids differ by their semi-major axes alone.
        assertThat(valueAt(-140, 0.1, "--quantity", "msl")[0]).isCloseTo(9.3, within(1e-4));
        assertThat(valueAt(-140, 0.1, "--quantity", "msl", "--ellipsoid", "topex")[0])
                .isCloseTo(10, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "--resolution, fine, resolution: 'fine' is not a number",
        "--resolution, 0.001, COTIDAL_MAX_GRID_CELLS",
        "--ellipsoid, Airy, ellipsoid: 'Airy' is not one of",
        "--bbox, 1 2 3, bbox: '1 2 3' is not four numbers",
        "--colour, red, Unknown option"
    })
    void aBadInputIsNamed(String option, String value, String message) {
        assertThat(terminal.refusal("Grid", "--model", "sea", "--quantity", "M2", option, value))
                .contains(message);
    }

    @Test
    void aFileThatCannotBeWrittenIsRefusedBeforeTheWork() throws IOException {
        Path plain = Files.createFile(home.resolve("plain"));
        assertThat(terminal.refusal("Grid", "--model", "nobody", "--quantity", "M2", "--out", plain.resolve("a/b.tif")))
                .contains(plain + " is not a folder");
    }

    @Test
    void aFailedWriteNamesTheFile() {
        Path file = home.resolve("x".repeat(300) + ".json");
        assertThat(terminal.refusal("ListModels", "--out", file)).contains("out: " + file + " cannot be written");
    }

    @Test
    void anEndingNeverHidesAnotherFormat() {
        Path picture = home.resolve("M2.jpg");
        assertThat(terminal.refusal("Grid", "--model", "sea", "--quantity", "M2", "--out", picture))
                .contains("cannot be written as jpg", "[tif, nc, gtx, png]");
        assertThat(picture).doesNotExist();
        terminal.text("ListModels", "--out", home.resolve("models.txt"));
        assertThat(home.resolve("models.txt")).content().contains("\"sea\"");
    }

    @Test
    void anUnknownProcessGetsTheListOfThem() {
        assertThat(terminal.refusal("Fit", "--name", "x")).contains("no process named 'Fit'", "FitModel");
    }

    @Test
    void helpComesFromTheAnnotations() {
        assertThat(terminal.text("Grid", "--help")).contains("--quantity", "Default: WGS84");
    }

    @Test
    void smallCellsAreCutAtTheCoastlineOrAtTheUsersOwn() throws IOException {
        // The Isle of Wight, and the Solent, which is narrower than a cell of the land mask.
        String[] solent = {"--quantity", "M2", "--bbox", "-1.7,50.5,-1,50.9", "--resolution", "0.005"};
        assertThat(valueAt(-1.3, 50.67, solent)[0]).isNaN();
        assertThat(valueAt(-1.45, 50.74, solent)[0]).isCloseTo(1, within(1e-3));

        Path own = Files.writeString(home.resolve("land.geojson"), """
                \ufeff{"features": [{"geometry": null}, {"geometry": {"type": "Point", "coordinates": [0, 0]}},
                {"properties": {"type": "island"}, "geometry": {"coordinates": [[[[358.5, 50.7, 3], [358.6, 50.7, 3],
                [358.6, 50.8, 3], [358.5, 50.8, 3]]]], "type": "MultiPolygon"}}], "type": "FeatureCollection"}
                """);
        String[] cut = Stream.concat(Stream.of(solent), Stream.of("--coastline", own.toString()))
                .toArray(String[]::new);
        assertThat(valueAt(-1.3, 50.67, cut)[0]).isCloseTo(1, within(1e-3));
        assertThat(valueAt(-1.45, 50.74, cut)[0]).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}                  | polygons of land
            {"type": "Polygon", "coordinates": [[[5e5, 6e6], [6e5, 6e6], [5e5, 7e6]]]} | EPSG:4326
            {"type": "Polygon", "coordinates": [[[0, 0], [1], [1, 1]]]}              | line 1
            {"type": "FeatureCollection", "features": [                              | not whole GeoJSON
            """)
    void aCoastlineThatCannotServeIsRefused(String content, String reason) throws IOException {
        Path file = Files.writeString(home.resolve("coast.json"), content);
        assertThat(terminal.refusal("Grid", "--model", "sea", "--quantity", "M2", "--coastline", file))
                .contains("coast.json", reason);
    }
}
