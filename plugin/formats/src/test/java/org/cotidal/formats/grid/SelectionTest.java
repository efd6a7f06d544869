package org.cotidal.formats.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.input.InputFile;
import org.junit.jupiter.api.Test;

class SelectionTest {
    private static final InputFile FILE = new InputFile("grid", Path.of("grid"));

    private static double truth(double lon, double lat) {
        return 10 * Math.sin(Math.toRadians(lon + 17)) + lat / 10;
    }

    private static Layer layer(double[] lons, double[] lats, boolean byMeridian) {
        return new Layer(
                "z",
                "m",
                "",
                lons,
                lats,
                byMeridian,
                line -> byMeridian
                        ? Arrays.stream(lats).map(lat -> truth(lons[line], lat)).toArray()
                        : Arrays.stream(lons).map(lon -> truth(lon, lats[line])).toArray());
    }

    /** Coordinates as a file keeps them, in single precision. */
    private static double[] axis(double first, double step, int count, boolean reversed) {
        return IntStream.range(0, count)
                .mapToDouble(i -> (float) (first + step * (reversed ? count - 1 - i : i)))
                .toArray();
    }

    private static Field read(Layer layer, Box box, double spacing) {
        return new Selection(FILE, layer, box, spacing).read(1, Progress.NONE);
    }

    /** Covers 0..360, -180..180, ETOPO's 20..380, repeated columns, and longitudes that jump by 360. */
    @Property(seed = "3", tries = 60)
    void everyConventionGivesTheSameValuesAndNoSeam(
            @ForAll @IntRange(min = -1080, max = 1000) int sixths,
            @ForAll @IntRange(max = 3) int repeated,
            @ForAll boolean jumps,
            @ForAll boolean westward,
            @ForAll boolean southward,
            @ForAll boolean byMeridian) {
        double[] lons = Arrays.stream(axis(sixths / 6.0, 1 / 3.0, 1080 + repeated, westward))
                .map(lon -> jumps ? Angles.wrap180(lon) : lon)
                .toArray();
        Field field = read(layer(lons, axis(-60, 10, 13, southward), byMeridian), Box.WORLD, 0);
        assertThat(field.lattice().wraps()).isTrue();
        for (double lon : new double[] {-5, 355, 0, 180, -180, 20.1, sixths / 6.0 - 0.1}) {
            // Bilinear interpolation of this sine errs by 4e-5.
            assertThat(field.at(lon, 33)).isCloseTo(truth(lon, 33), within(1e-4));
        }
    }

    @Property(seed = "4", tries = 100)
    void aBoxKeepsAllThatIsInsideIt(
            @ForAll @DoubleRange(min = -180, max = 360) double west,
            @ForAll @DoubleRange(min = 0.1, max = 359) double width,
            @ForAll @DoubleRange(max = 4) double spacing) {
        Box box = Box.of(west, -10, west + width, 5);
        Field field = read(layer(axis(0, 0.5, 720, false), axis(-90, 0.5, 361, false), false), box, spacing);
        assertThat(field.lattice().lonStep()).isLessThanOrEqualTo(Math.max(0.5, spacing + 0.01));
        assertThat(field.lattice().rows()).isLessThan(40);
        for (double lon : new double[] {west, west + width / 2, west + width}) {
            assertThat(field.at(lon, -10)).isCloseTo(truth(lon, -10), within(0.01));
            assertThat(field.at(lon, 5)).isCloseTo(truth(lon, 5), within(0.01));
        }
    }

    @Test
    void aRegionAcrossTheAntimeridianStaysARegion() {
        double[] lons =
                Arrays.stream(axis(170, 1, 21, false)).map(Angles::wrap180).toArray();
        Layer layer = layer(lons, axis(0, 1, 5, false), false);
        Field field = read(layer, Box.WORLD, 0);
        assertThat(field.at(-175.5, 2)).isCloseTo(truth(-175.5, 2), within(1e-3));
        assertThat(field.at(0, 2)).isNaN();
        assertThat(read(layer, Box.of(-175, 0, -100, 4), 0).lattice().columns()).isLessThan(10);
        assertThatThrownBy(() -> read(layer, Box.of(0, 0, 10, 4), 0))
                .hasMessageContaining("none of it lies within bbox");
    }

    @Test
    void aGridPastTheLimitIsRefusedUnreadAndCanBeThinned() {
        Layer fine = new Layer(
                "z", "m", "", axis(0, 1 / 240.0, 86_400, false), axis(-90, 1 / 240.0, 43_201, false), false, line -> {
                    throw new AssertionError("read");
                });
        assertThatThrownBy(() -> read(fine, Box.WORLD, 0)).hasMessageContaining("COTIDAL_MAX_GRID_CELLS");
        Lattice thinned = new Selection(FILE, fine, Box.WORLD, 1 / 15.0).lattice();
        assertThat(thinned.size()).isBetween(8_000_000, 16_000_000);
        assertThat(thinned.wraps()).isTrue();
    }

    @Test
    void unevenAndProjectedAxesAreRefused() {
        double[] even = axis(0, 1, 4, false);
        assertThatThrownBy(() -> read(layer(even, new double[] {0, 1, 3, 7}, false), Box.WORLD, 0))
                .hasMessageContaining("latitudes are not evenly spaced");
        assertThatThrownBy(() -> read(layer(axis(5e5, 1e3, 4, false), even, false), Box.WORLD, 0))
                .hasMessageContaining("not degrees");
    }
}
