package org.cotidal.formats.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cotidal.formats.exchange.GridFixtures.LATS;
import static org.cotidal.formats.exchange.GridFixtures.LONS;
import static org.cotidal.formats.exchange.GridFixtures.read;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.netcdf.ClassicFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every layout holds a transport of 30 m2/s eastward with a lag of 90 degrees, and of 12 northward with a lag of 0, on
 * the cells of {@link GridFixtures}. The depths of their edges differ, so that a wrong node would show.
 */
class CurrentImportTest {
    private static final Constituent M2 = Constituent.named("M2");

    @TempDir
    Path folder;

    @BeforeEach
    void writeHeights() throws IOException {
        Files.write(folder.resolve("h_bay"), otis().header("m2  ").wave().bytes());
    }

    private static OtisFixtures otis() {
        return new OtisFixtures(ByteOrder.BIG_ENDIAN);
    }

    private static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    /** The depth anywhere; being linear, it is at an edge the mean of the cells beside it. */
    private static double depth(double lon, double lat) {
        return 100 + 20 * (lon - 200) + 50 * (lat + 30);
    }

    /** The tolerance is a float's. */
    private static void assertVelocity(TideModel model, Companion part, double lon, double lat, double depth) {
        Harmonic expected =
                part == Companion.EAST ? Harmonic.polar(30 / depth, 90, 0) : Harmonic.polar(12 / depth, 0, 0);
        assertThat(model.companion(part).orElseThrow().wave(M2).at(lon, lat).distanceTo(expected))
                .isLessThan(1e-7);
    }

    private static void assertStaggered(ImportedModel imported) {
        TideModel model = imported.model();
        assertThat(imported.skipped()).isEmpty();
        assertVelocity(model, Companion.EAST, 200.5, -29, 160);
        assertVelocity(model, Companion.NORTH, 202, -29.5, 165);
        assertThat(model.companion(Companion.EAST)
                        .orElseThrow()
                        .wave(M2)
                        .at(202.5, -28)
                        .amplitude())
                .as("beside land")
                .isNaN();
        assertThat(model.companion(Companion.NORTH)
                        .orElseThrow()
                        .wave(M2)
                        .at(203, -28.5)
                        .amplitude())
                .as("beside land")
                .isNaN();
    }

    private void writeBinaryTransports() throws IOException {
        double[] cell = {0, -30, 12, 0};
        Files.write(
                folder.resolve("u_bay"),
                otis().header("m2  ")
                        .record((Object) values(48, i -> cell[i % 4]))
                        .bytes());
    }

    private void writeBinaryGrid(double west) throws IOException {
        Files.write(
                folder.resolve("grid_bay"),
                otis().record(4, 3, -30.5, -27.5, west, west + 4, 12.0, 0)
                        .record(0)
                        .record((Object) values(12, i -> depth(LONS[i % 4], LATS[i / 4])))
                        .record(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0)
                        .bytes());
    }

    @Test
    void binaryTransportsAreOverTheMeanDepthOfTheCellsBesideThem() throws IOException {
        writeBinaryTransports();
        writeBinaryGrid(-160.5);

        assertStaggered(read(folder));
        assertVelocity(read(folder).model(), Companion.EAST, 199.5, -29, 150);
    }

    @Test
    void withoutTheirGridFileOnlyHeightsAreImported() throws IOException {
        writeBinaryTransports();
        assertThat(read(folder).skipped()).singleElement().asString().contains("u_bay", "grid file");
        writeBinaryGrid(10);

        ImportedModel imported = read(folder);

        assertThat(imported.model().constituents()).containsExactly(M2);
        assertThat(imported.model().companion(Companion.EAST)).isEmpty();
        assertThat(imported.skipped()).singleElement().asString().contains("u_bay", "has other nodes");
    }

    /** An atlas has a depth of 0 on land, and another model a mask. */
    @ParameterizedTest
    @CsvSource({"u, v, centimeter^2/sec, 10000, false", "U, V, m2 s-1, 1, true"})
    void netcdfTransportsAreOverTheDepthsAtTheirOwnNodes(String u, String v, String unit, double scale, boolean masked)
            throws IOException {
        List<String> plane = List.of("nx", "ny");
        Supplier<ClassicFile> nodes = () -> new ClassicFile()
                .dimension("nc", 1)
                .dimension("nx", 4)
                .dimension("ny", 3)
                .variable("lon_u", List.of("nx"), values(4, i -> LONS[i] - 0.5))
                .variable("lat_u", List.of("ny"), LATS)
                .variable("lon_v", List.of("nx"), LONS)
                .variable("lat_v", List.of("ny"), values(3, i -> LATS[i] - 0.5));
        nodes.get()
                .texts("con", "nc", List.of("m2"))
                .variable(u + "Re", plane, new double[12])
                .with("units", unit)
                .variable(u + "Im", plane, values(12, i -> -30 * scale))
                .variable(v + "Re", plane, values(12, i -> 12 * scale))
                .with("units", unit)
                .variable(v + "Im", plane, new double[12])
                .write(folder.resolve("u_m2.nc"));
        ClassicFile grid = nodes.get()
                .variable("hu", plane, values(12, i -> i == 11 && !masked ? 0 : depth(LONS[i / 3] - 0.5, LATS[i % 3])))
                .variable("hv", plane, values(12, i -> i == 11 && !masked ? 0 : depth(LONS[i / 3], LATS[i % 3] - 0.5)));
        for (String mask : masked ? List.of("mu", "mv") : List.<String>of()) {
            grid.variable(mask, plane, values(12, i -> i == 11 ? 0 : 1));
        }
        grid.write(folder.resolve("grid.nc"));

        assertStaggered(read(folder));
    }

    @Test
    void tmd3HasItsThicknessBesideItsTransports() throws IOException {
        List<String> stacked = List.of("constituents", "lat", "lon");
        ClassicFile file = new ClassicFile()
                .dimension("constituents", 1)
                .dimension("lat", 3)
                .dimension("lon", 4)
                .variable("constituents", List.of("constituents"), 1)
                .with("constituent_order", "m2")
                .variable("lon", List.of("lon"), LONS)
                .variable("lat", List.of("lat"), LATS)
                .variable("mask", stacked.subList(1, 3), values(12, i -> 1))
                .variable("wct", stacked.subList(1, 3), values(12, i -> depth(LONS[i % 4], LATS[i / 4])));
        Map.of("hRe", 1, "hIm", 0, "URe", 0, "UIm", 30, "VRe", 12, "VIm", 0)
                .forEach((name, value) -> file.variable(name, stacked, values(12, i -> value))
                        .with("units", name.startsWith("h") ? "m" : "m^2/s"));

        TideModel model = read(file.write(folder.resolve("model.nc"))).model();

        assertVelocity(model, Companion.EAST, 201, -29, 170);
        assertVelocity(model, Companion.NORTH, 201, -29, 170);
    }

    @ParameterizedTest
    @CsvSource({"a, g", "AMP, PHA"})
    void velocitiesAreKeptOnceBothPartsAreThere(String amplitude, String phase) throws IOException {
        GridFixtures.netcdf(
                folder.resolve("eastward_velocity/m2.nc"),
                Map.of(),
                new GridFixtures.Grid("U" + amplitude, "cm/s", (lon, lat) -> 30),
                new GridFixtures.Grid("U" + phase, "degrees", (lon, lat) -> 90));
        assertThat(read(folder).skipped()).singleElement().asString().contains("only with its northward part");
        assertThatThrownBy(() -> read(folder.resolve("eastward_velocity"))).hasMessageContaining("nothing to import");
        GridFixtures.netcdf(
                folder.resolve("northward_velocity/m2.nc"),
                Map.of(),
                new GridFixtures.Grid("V" + amplitude, "cm/s", (lon, lat) -> 12),
                new GridFixtures.Grid("V" + phase, "degrees", (lon, lat) -> 0));

        TideModel model = read(folder).model();

        assertVelocity(model, Companion.EAST, 201, -29, 100);
        assertVelocity(model, Companion.NORTH, 201, -29, 100);
    }
}
