package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.netcdf.ClassicFile;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Datums above the ellipsoid. The tide's MLWS is 1.5 m below the mean, and mean sea level is a steep plane, on which
 * half a cell's shift would be 25 cm or more. The plane ends at 28 W.
 */
class SeparationGridTest {
    private static final String BOX = "--bbox=-32,43,-26,47";

    /** Metres: the difference of the two ellipsoids' radii at 45 degrees, from their axes. */
    private static final double TOPEX_TO_WGS84 = -0.7068;

    @TempDir
    Path home;

    private Terminal terminal;
    private Path plane;

    private static double level(double lon, double lat) {
        return 50 + (lon + 30) + 2 * (lat - 45);
    }

    @BeforeEach
    void storeATideWithoutALevel() throws IOException {
        terminal = new Terminal(home);
        Lattice lattice = new Lattice(-33.75, 41.25, 0.5, 0.5, 20, 16);
        TideModel model = new TideModel(Conventions.UNKNOWN);
        for (Map.Entry<String, Double> wave : Map.of("M2", 1.0, "S2", 0.5).entrySet()) {
            model = model.withWave(
                    Constituent.named(wave.getKey()),
                    () -> new WaveField(
                            Field.of(lattice, (lon, lat) -> wave.getValue()),
                            Field.of(lattice, (lon, lat) -> 0),
                            null));
        }
        try (ModelClaim claim = new ModelStore(home).claim("tide", false)) {
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
        // As NOAA's are, it is in longitudes from 0 to 360.
        ByteBuffer gtx = ByteBuffer.allocate(40 + 4 * 101 * 71);
        gtx.putDouble(40)
                .putDouble(325)
                .putDouble(0.1)
                .putDouble(0.1)
                .putInt(101)
                .putInt(71);
        IntStream.range(0, 101 * 71).forEach(i -> gtx.putFloat((float) level(-35 + i % 71 * 0.1, 40 + i / 71 * 0.1)));
        plane = Files.write(home.resolve("plane.gtx"), gtx.array());
    }

    /** The plane as netCDF, in whole degrees, with errors of 3 cm. */
    private Path netcdf(String variable, UnaryOperator<ClassicFile> attributes) throws IOException {
        return attributes
                .apply(new ClassicFile())
                .dimension("lat", 11)
                .dimension("lon", 11)
                .variable(
                        "lat",
                        List.of("lat"),
                        IntStream.rangeClosed(40, 50).asDoubleStream().toArray())
                .variable(
                        "lon",
                        List.of("lon"),
                        IntStream.rangeClosed(325, 335).asDoubleStream().toArray())
                .variable(
                        variable,
                        List.of("lat", "lon"),
                        IntStream.range(0, 121)
                                .mapToDouble(i -> level(i % 11 - 35, 40 + Math.floorDiv(i, 11)))
                                .toArray())
                .variable(
                        "err",
                        List.of("lat", "lon"),
                        IntStream.range(0, 121).mapToDouble(i -> 3).toArray())
                .with("units", "cm")
                .write(home.resolve(variable + ".nc"));
    }

    private Object[] grid(String quantity, Path surface, String out, String... more) {
        return Stream.concat(
                        Stream.of(
                                "Grid",
                                "--model=tide",
                                "--quantity",
                                quantity,
                                "--meanSurface",
                                surface,
                                "--out",
                                home.resolve(out)),
                        Stream.of(more))
                .toArray();
    }

    /** How far a written MLWS lies above the plane's. */
    private double offset(Object... command) {
        terminal.text(command);
        return WrittenGrid.heights(home.resolve("sep.tif")).at(-30, 45) - (level(-30, 45) - 1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sep.tif", "sep.gtx", "sep.nc"})
    void aGridThatStatesNothingPassesUnchangedAndIsReadBack(String file) {
        Terminal.Outcome outcome = terminal.run(grid("mlws", plane, file));

        assertThat(outcome.err()).contains("plane.gtx", "assumed to be above WGS84", "assumed to be mean-tide");
        Field written = WrittenGrid.heights(home.resolve(file));
        assertThat(written.at(-30.1, 44.3)).isCloseTo(level(-30.1, 44.3) - 1.5, within(1e-4));
        assertThat(written.at(-26.5, 45)).isNaN();
    }

    /** The GeoTIFF of msl has a second band, of standard errors. */
    @ParameterizedTest
    @CsvSource({"mlws, sep.tif, -1.5", "mlws, sep.gtx, -1.5", "msl, sep.tif, 0", "msl, sep.gtx, 0"})
    void projTakesItAsItIs(String quantity, String name, double datum) throws IOException {
        terminal.text(grid(quantity, plane, name, BOX, "--resolution=0.5"));
        Path file = home.resolve(name);

        for (Cct cct : Cct.all()) {
            assertThat(cct.shift(file, -30.1, 44.3, 60)).isCloseTo(60 - level(-30.1, 44.3) - datum, within(1e-4));
            assertThat(cct.shift(file, -31.749999, 46.749999, 0))
                    .as("just inside a corner node, where PROJ's grid ends")
                    .isCloseTo(-level(-31.75, 46.75) - datum, within(1e-4));
            assertThat(cct.shift(file, -27.9, 45, 0))
                    .as("beside empty nodes, the value of the last full ones")
                    .isCloseTo(-level(-28.25, 45) - datum, within(1e-4));
            assertThat(cct.shift(file, -27.5, 45, 0)).isNaN();
        }
    }

    @Test
    void gtxMarksEmptyCellsInItsOwnWay() throws IOException {
        terminal.text(grid("mlws", plane, "sep.gtx", BOX));

        ByteBuffer gtx = ByteBuffer.wrap(Files.readAllBytes(home.resolve("sep.gtx")));
        assertThat(List.of(gtx.getDouble(), gtx.getDouble(), gtx.getDouble(), gtx.getDouble()))
                .containsExactly(43.25, -31.75, 0.5, 0.5);
        assertThat(List.of(gtx.getInt(), gtx.getInt())).containsExactly(8, 12);
        assertThat(gtx.getFloat(gtx.capacity() - 4)).isEqualTo(-88.8888f);
    }

    @Test
    void onlyADatumIsMarkedForProjAndItIsNotReadBackAsAGeoid() throws IOException {
        terminal.text(grid("mlws", plane, "sep.tif"));
        terminal.text(grid("tide_height", plane, "now.tif", "--time=2025-01-01"));

        assertThat(Files.readString(home.resolve("sep.tif"), StandardCharsets.ISO_8859_1))
                .contains("VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL", ">geoid_undulation<", "was assumed");
        assertThat(Files.readString(home.resolve("now.tif"), StandardCharsets.ISO_8859_1))
                .doesNotContain("VERTICAL_OFFSET", "geoid_undulation");
        try (GridFile grids = WrittenGrid.open(home.resolve("sep.tif"))) {
            assertThat(grids.layerNames()).startsWith("mlws");
        }
        assertThat(terminal.refusal(grid("mlws", home.resolve("sep.tif"), "again.tif")))
                .contains("meanSurface", "holds mlws, not mean sea level");
    }

    @Test
    void theEllipsoidIsThatOfTheFileOrOfTheInput() throws IOException {
        Path stated = netcdf("msl", file -> file.with("ellipsoid", "TOPEX/Poseidon"));
        assertThat(offset(grid("mlws", stated, "sep.tif"))).isCloseTo(TOPEX_TO_WGS84, within(2e-4));
        assertThat(offset(grid("mlws", stated, "sep.tif", "--ellipsoid=TOPEX"))).isCloseTo(0, within(1e-4));
        assertThat(terminal.refusal(grid("mlws", stated, "sep.tif", "--meanSurfaceEllipsoid=WGS84")))
                .contains("meanSurfaceEllipsoid: msl.nc states TOPEX");

        Path mapped = netcdf("mssh", file -> file.variable("crs", List.of(), 0).with("semi_major_axis", 6_378_136.3));
        assertThat(offset(grid("mlws", mapped, "sep.tif"))).isCloseTo(TOPEX_TO_WGS84, within(2e-4));

        Path silent = netcdf("mss", file -> file);
        assertThat(terminal.refusal(grid("mlws", silent, "sep.tif"))).contains("mss.nc", "Give meanSurfaceEllipsoid");
        assertThat(offset(grid("mlws", silent, "sep.tif", "--meanSurfaceEllipsoid=TOPEX")))
                .isCloseTo(TOPEX_TO_WGS84, within(2e-4));
    }

    /** Ekman (1989): a mean-tide surface lies 9.9 - 29.6 sin^2(latitude) cm above the zero-tide one. */
    @Test
    void theTideSystemIsConverted() {
        assertThat(offset(grid("mlws", plane, "sep.tif", "--meanSurfaceTideSystem=zero")))
                .isCloseTo(0.099 - 0.296 / 2, within(0.001));
    }

    @Test
    void itReplacesAModelsOwnLevelAndBringsItsErrors() throws IOException {
        UniformSea.store(home, "level", 1);
        Path file = home.resolve("msl.tif");

        terminal.text(
                "Grid",
                "--model=level",
                "--quantity=msl",
                BOX,
                "--meanSurface",
                netcdf("z", same -> same),
                "--out",
                file);

        assertThat(WrittenGrid.heights(file).at(-30, 45)).isCloseTo(level(-30, 45), within(1e-4));
        try (GridFile grids = WrittenGrid.open(file)) {
            assertThat(grids.named("standard_error").lines().apply(0)[0]).isCloseTo(0.03, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mlws | --bbox=0,0,5,5 | Its grid covers 325.00,40.00,332.00,50.00",
                "mlws | --bbox=-27.8,43,-26,47 | no value in the area wanted, -27.80,43.00,-26.00,47.00",
                "mlws | --relativeTo=msl | Leave it out",
                "msl | --against=tide | Leave it out",
                "M2 | --resolution=1 | Leave it out"
            })
    void aSurfaceThatCannotServeIsRefused(String quantity, String option, String message) {
        assertThat(terminal.refusal(grid(quantity, plane, "sep.tif", option))).contains("meanSurface: ", message);
    }

    @Test
    void aTopographyIsNoMeanSurface() throws IOException {
        assertThat(terminal.refusal(grid("mlws", netcdf("mdt", file -> file), "sep.tif")))
                .contains("mdt.nc", "above the geoid");
    }
}
