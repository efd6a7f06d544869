package org.cotidal.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.grid.internal.DepthFiles;
import org.cotidal.formats.grid.internal.DepthOptions;
import org.cotidal.formats.grid.internal.DepthOptions.Datum;
import org.cotidal.formats.grid.internal.DepthOptions.Positive;
import org.cotidal.formats.grid.internal.DepthReader;
import org.cotidal.formats.grid.internal.DepthReader.Depths;
import org.cotidal.formats.grid.internal.DepthReport;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.netcdf.ClassicFile;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.processes.internal.geotools.GeoTiffGrids;
import org.cotidal.processes.internal.geotools.ReferenceSystems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DepthReadingTest {
    private static final DepthOptions UTM = new DepthOptions("EPSG:32631", null, null, null);

    @TempDir
    Path folder;

    private static DepthFiles files(Path source) {
        return new DepthFiles(
                find(source.toString()),
                name -> Files.exists(Path.of(name)) ? Optional.of(find(name)) : Optional.empty(),
                GeoTiffGrids::open);
    }

    private static InputFiles find(String name) {
        return InputFiles.find(name, Optional.empty(), Progress.NONE);
    }

    private static Depths read(Path source, DepthOptions options, Box box) {
        try (DepthFiles files = files(source)) {
            return new DepthReader(options, ReferenceSystems::parse, box, Progress.NONE).read(files);
        }
    }

    private static Depths read(Path source) {
        return read(source, DepthOptions.NONE, Box.WORLD);
    }

    private static float at(Depths depths, double lon, double lat) {
        Field grid = depths.grids().grids().get(0);
        return grid.values()[grid.lattice().cell(lon, lat)];
    }

    /** An ESRI grid of values by column, and by row from the south. */
    private Path ascii(String name, double west, double south, double cell, int side, IntBinaryOperator value)
            throws IOException {
        StringBuilder text = new StringBuilder("ncols " + side + "\nnrows " + side + "\nxllcorner " + west
                + "\nyllcorner " + south + "\ncellsize " + cell + "\nNODATA_value -7\n");
        for (int row = side - 1; row >= 0; row--) {
            for (int column = 0; column < side; column++) {
                text.append(value.applyAsInt(column, row)).append(column == side - 1 ? '\n' : ' ');
            }
        }
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/depths/places.csv", numLinesToSkip = 1)
    void gridsThatGdalWroteLieWhereProjPutsThem(
            String name, double pitLon, double pitLat, double gapLon, double gapLat, boolean low) {
        Path file = Path.of(System.getProperty("cotidal.root"), "processes/src/test/resources/depths", name);
        for (Box box : List.of(Box.WORLD, Box.of(pitLon - 0.1, pitLat - 0.1, pitLon + 0.1, pitLat + 0.1))) {
            Depths depths = read(file, DepthOptions.NONE, box);

            // The survey foot is read as the foot.
            assertThat(at(depths, pitLon, pitLat)).isCloseTo(30, within(1e-3f));
            assertThat(at(depths, (pitLon + gapLon) / 2, (pitLat + gapLat) / 2)).isCloseTo(10, within(1e-3f));
            assertThat(at(depths, gapLon, gapLat)).isNaN();
            assertThat(depths.grids().belowLowWater()).isEqualTo(low);
        }
    }

    @Test
    void aGridMappingOfParametersAloneIsRead() throws IOException {
        Path file = new ClassicFile()
                .dimension("x", 3)
                .dimension("y", 2)
                .variable("x", List.of("x"), 499, 500, 501)
                .with("units", "km")
                .variable("y", List.of("y"), 0, 1)
                .with("units", "km")
                .variable("utm", List.of("y"), 0, 0)
                .with("grid_mapping_name", "transverse_mercator")
                .with("longitude_of_central_meridian", 3.0)
                .with("false_easting", 500_000.0)
                .variable("z", List.of("y", "x"), -1, -2, -3, -4, -5, -6)
                .with("grid_mapping", "utm")
                .write(folder.resolve("cf.nc"));

        // A kilometre is 0.009 degrees at the equator.
        assertThat(at(read(file), 3, 0)).isEqualTo(2);
        assertThat(at(read(file), 3.009, 0.009)).isEqualTo(6);
    }

    @Test
    void tilesJoinWithoutASeamAndTheFinestComeFirst() throws IOException {
        ascii("a-coarse.asc", 400_000, 5_950_000, 5000, 40, (column, row) -> -40);
        ascii("whole.txt", 600_000, 6_000_000, 100, 40, (column, row) -> -(100 + column + 40 * row) / 4);
        Field whole = read(folder.resolve("whole.txt"), UTM, Box.WORLD)
                .grids()
                .grids()
                .get(0);
        for (int tile = 0; tile < 4; tile++) {
            int x = 20 * (tile % 2);
            int y = 20 * (tile / 2);
            ascii(
                    tile + ".asc",
                    600_000 + 100 * x,
                    6_000_000 + 100 * y,
                    100,
                    20,
                    (column, row) -> -(100 + x + column + 40 * (y + row)) / 4);
        }
        Files.writeString(folder.resolve("whole.txt"), "Surveyed in May.");

        Depths tiles = read(folder, UTM, Box.WORLD);

        assertThat(tiles.grids().grids()).hasSize(2);
        assertThat(tiles.grids().grids().get(0).values()).isEqualTo(whole.values());
        assertThat(tiles.report().grids().get(0).files()).hasSize(4);
        assertThat(tiles.report().warnings()).anyMatch(text -> text.contains("whole.txt: passed over"));
        try (DepthFiles files = files(folder)) {
            Field flat = new DepthReader(UTM, ReferenceSystems::parse, Box.WORLD, Progress.NONE).lookup(files);
            assertThat(flat.at(3, 54.5)).isEqualTo(40);
        }
    }

    @Test
    void tilesJoinAcrossTheAntimeridian() throws IOException {
        ascii("west.asc", 179, 0, 0.1, 10, (column, row) -> -20);
        ascii("east.asc", -180, 0, 0.1, 10, (column, row) -> -30);

        Depths depths = read(folder, DepthOptions.NONE, Box.of(178, -1, -178, 2));

        assertThat(depths.grids().grids()).hasSize(1);
        assertThat(at(depths, 179.99, 0.5)).isEqualTo(20);
        assertThat(at(depths, -179.99, 0.5)).isEqualTo(30);
    }

    @ParameterizedTest
    @ValueSource(ints = {-32_768, 32_767, -9999, 9999, -999, 2_000_000_000})
    void anUndeclaredFillIsUnsurveyed(int fill) throws IOException {
        Depths depths = read(ascii("bed.asc", 3, 54, 0.01, 10, (column, row) -> column < 7 ? fill : -12));

        assertThat(at(depths, 3.005, 54.005)).isNaN();
        assertThat(at(depths, 3.095, 54.005)).isEqualTo(12);
        DepthReport.Grid grid = depths.report().grids().get(0);
        assertThat(grid.fillValues()).containsExactly((double) fill);
        assertThat(List.of(grid.water(), grid.land(), grid.unsurveyed())).containsExactly(0.3, 0.0, 0.7);
    }

    @Test
    void aTrueDepthOf999IsKept() throws IOException {
        Depths slope = read(ascii("slope.asc", -30, 0, 0.01, 10, (column, row) -> -995 - column));
        assertThat(at(slope, -29.955, 0.005)).isEqualTo(999);
    }

    /** The Dutch coast runs through 4.55 E at 52.4 N. */
    @ParameterizedTest
    @CsvSource({"1,DOWN", "-1,UP"})
    void theShorelineTellsTheSignOfAGridThatIsMostlyLand(int sign, Positive positive) throws IOException {
        Depths depths = read(ascii("coast.asc", 4.5, 52.3, 0.01, 20, (column, row) -> sign * (column < 4 ? 8 : -3)));

        assertThat(at(depths, 4.505, 52.4)).isEqualTo(8);
        assertThat(depths.report().grids().get(0).positive()).isEqualTo(positive);
    }

    @Test
    void landIsRefusedUnlessTheUserSaysThatItIsDepths() throws IOException {
        Path hills = ascii("hills.asc", 10, 50, 0.01, 10, (column, row) -> 100);
        assertThatThrownBy(() -> read(hills))
                .hasMessageContainingAll("hills.asc", "all land", "bathymetryPositive=down");

        Depths said = read(hills, new DepthOptions(null, LengthUnit.FOOT, Positive.DOWN, Datum.MLLW), Box.WORLD);
        assertThat(at(said, 10.05, 50.05)).isEqualTo(30.48f);
        assertThat(said.grids().belowLowWater()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "D5_2022.asc,true",
        "emodnet-mean.asc,true",
        "bay_mllw.asc,true",
        "D5_2022_msl.asc,false",
        "lat_lon.asc,false"
    })
    void aNameMayTellTheDatum(String name, boolean low) throws IOException {
        assertThat(read(ascii(name, 3, 54, 0.01, 4, (column, row) -> -9))
                        .grids()
                        .belowLowWater())
                .isEqualTo(low);
    }

    @Test
    void thinningKeepsAChannelAndItsVolume() throws IOException {
        // Cells of 5 m, merged five by five, of which one row is 10 m deep.
        Depths depths = read(ascii("fine.asc", 10, 50, 4.5e-5, 50, (column, row) -> row == 21 ? -10 : 2));

        Field grid = depths.grids().grids().get(0);
        assertThat(grid.lattice().columns()).isEqualTo(10);
        assertThat(IntStream.range(0, 10).mapToDouble(column -> grid.node(column, 4)))
                .containsOnly(2.0);
        assertThat(grid.node(0, 3)).isEqualTo(-2);
        assertThat(depths.report().warnings()).anyMatch(text -> text.contains("thinned to 25 m"));
    }

    @Test
    void anXyzGridMayHaveAHeadingGapsAndAnyOrder() throws IOException {
        Depths depths = read(Files.writeString(folder.resolve("bed.csv"), """
                lat;lon;depth (ft)
                54,1;3,0;10
                54,0;3,3;20
                54,0;3,0;30
                54,0;3,1;40
                54,1;3,1;50
                """));

        assertThat(at(depths, 3.3, 54)).isEqualTo(6.096f);
        assertThat(at(depths, 3.2, 54)).isNaN();
        assertThat(depths.grids().belowLowWater()).isFalse();
    }

    @Test
    void badFilesAreNamedWithTheirFault() throws IOException {
        Path projected = ascii("utm.asc", 500_000, 6e6, 100, 3, (column, row) -> -5);
        String text = Files.readString(projected);
        assertThatThrownBy(() -> read(projected)).hasMessageContainingAll("utm.asc", "not degrees", "bathymetryCrs");
        assertThatThrownBy(() -> read(projected, UTM, Box.of(20, 0, 21, 1))).hasMessageContaining("none of it lies");
        Files.writeString(projected, text.replaceFirst("-5", "deep"));
        assertThatThrownBy(() -> read(projected, UTM, Box.WORLD)).hasMessageContainingAll("line 7", "deep");
        Files.writeString(projected, text.substring(0, text.length() - 4));
        assertThatThrownBy(() -> read(projected, UTM, Box.WORLD)).hasMessageContaining("cut short");
        Files.writeString(folder.resolve("utm.prj"), "Projection UTM");
        assertThatThrownBy(() -> read(projected)).hasMessageContainingAll("utm.asc", "'Projection UTM' is unknown");
        Path soundings = Files.writeString(folder.resolve("s.xyz"), "3 54 5\n3.013 54.2 6\n3.4 54.07 7\n3.21 54.5 8\n");
        assertThatThrownBy(() -> read(soundings)).hasMessageContainingAll("s.xyz", "gdal_grid");
    }
}
