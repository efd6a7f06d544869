package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Mutations;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files beside this test were written by GDAL 3.6 and the netCDF C library. Each holds the heights 10 + (lon - 200)
 * + (lat + 28) / 10 metres on nodes half a degree apart, with none at 200 E, 28 S.
 */
class ImportCommandTest {
    private static final Constituent K1 = Constituent.named("K1");

    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void storeAModel() {
        terminal = new Terminal(home);
        Lattice lattice = Lattice.cells(Box.WORLD, 4);
        Field error = Field.of(lattice, (lon, lat) -> 0.01);
        TideModel model = new TideModel(
                        new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.GEOCENTRIC))
                .withWave(
                        K1,
                        () -> new WaveField(
                                Field.of(lattice, (lon, lat) -> lon / 200),
                                Field.of(lattice, (lon, lat) -> lat / 100),
                                error))
                .withSurface(Surface.MSL, () -> new SurfaceField(Field.of(lattice, (lon, lat) -> 10), error));
        try (ModelClaim claim = new ModelStore(home).claim("sea", false)) {
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
    }

    private byte[] resource(String name) throws IOException {
        try (InputStream in = ImportCommandTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "nc"})
    void ourOwnGridsComeBackWithoutBeingToldWhatTheyHold(String ending) throws IOException {
        Path zip = home.resolve("grids.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String quantity : List.of("k1", "MSL")) {
                Path file = home.resolve("grid." + ending);
                terminal.text(
                        "Grid",
                        "--model",
                        "sea",
                        "--quantity",
                        quantity,
                        "--bbox",
                        "-180,-50,180,50",
                        "--tideSystem",
                        "free",
                        "--out",
                        file);
                out.putNextEntry(new ZipEntry("part" + quantity.length() + "." + ending));
                Files.copy(file, out);
            }
        }
        terminal.text("ImportModel", "--name", "back", "--data", zip);
        try (StoredModel stored = new ModelStore(home).open("back")) {
            TideModel model = stored.model();
            assertThat(model.conventions())
                    .isEqualTo(new Conventions(
                            Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.FREE, TideKind.GEOCENTRIC));
            assertThat(model.wave(K1).at(-130, -20).distanceTo(new Harmonic(-0.65, -0.2, 0)))
                    .isLessThan(1e-6);
            assertThat(model.wave(K1).at(-130, -20).error()).isCloseTo(0.01, within(1e-6));
            assertThat(model.wave(K1).at(18, 20).amplitude()).as("land").isNaN();
            // On the equator WGS84 is 0.7 m larger, and the tide-free sea 0.129 m lower.
            assertThat(model.surface(Surface.MSL).at(-130, 0)).isCloseTo(10 - 0.7 - 0.129, within(0.001));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"float-predictor.tif", "point-bigtiff.tif", "packed-cm.tif", "netcdf4.nc"})
    void otherProgramsFilesAreReadAsTheyMeanThem(String name) throws IOException {
        Path file = Files.write(home.resolve(name), resource(name));
        JsonNode report = terminal.json("ImportModel", "--name", "mss", "--source", file, "--ellipsoid", "TOPEX");
        assertThat(report.get("warnings").toString()).contains("taken as mean");
        try (StoredModel stored = new ModelStore(home).open("mss")) {
            Field level = stored.model().surface(Surface.MSL).height();
            assertThat(level.at(-157.2, -29.1)).isCloseTo(12.69, within(1e-5));
            assertThat(level.at(-160, -28)).isNaN();
        }
    }

    @Test
    void aRefusedImportLeavesTheOldModel() throws IOException {
        Path file = Files.write(home.resolve("mercator.tif"), resource("mercator.tif"));
        assertThat(terminal.refusal("ImportModel", "--name", "sea", "--source", file))
                .contains("overwrite=true");
        assertThat(terminal.refusal("ImportModel", "--name", "sea", "--source", file, "--overwrite"))
                .contains("EPSG:4326");
        assertThat(terminal.refusal("ImportModel", "--name", "sea", "--overwrite"))
                .contains("source and data");
        assertThat(terminal.text("ExportHarmonics", "--model", "sea", "--degree", 2))
                .contains("165.555 K1");
    }

    @Test
    void exportThenImportThenExportGivesTheSameTerms() throws IOException {
        Path file = home.resolve("sea.dat");
        terminal.text("ExportHarmonics", "--model", "sea", "--degree", 12, "--out", file);
        terminal.text("ImportModel", "--name", "back", "--source", file);
        double[] again = coefficients(terminal.text("ExportHarmonics", "--model", "back", "--degree", 12));
        assertThat(again).hasSize(4 * 91).containsExactly(coefficients(Files.readString(file)), within(2e-6));
    }

    private static double[] coefficients(String file) {
        return file.lines()
                .skip(3)
                .flatMap(line -> Arrays.stream(line.strip().split(" +"), 4, 8))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"45, hold degree 44 at most", "5000, COTIDAL_MAX_DEGREE"})
    void aDegreeThatCannotBeHadIsRefused(int degree, String message) {
        assertThat(terminal.refusal("ExportHarmonics", "--model", "sea", "--degree", degree))
                .contains(message);
    }

    @Test
    @Timeout(120)
    void aDamagedGeoTiffGivesAMessageOrAModel() throws IOException {
        byte[] whole = resource("float-predictor.tif");
        for (int seed = 0; seed < 150; seed++) {
            Path file = Files.write(home.resolve("damaged.tif"), Mutations.of(whole, seed));
            Terminal.Outcome outcome = terminal.run(
                    "ImportModel", "--name", "fuzz", "--source", file, "--ellipsoid", "TOPEX", "--overwrite");
            assertThat(outcome.status() == 0 ? outcome.out() : outcome.err())
                    .as("seed %d", seed)
                    .contains("damaged.tif")
                    .doesNotContain("Exception");
        }
    }
}
