package org.cotidal.engine.internal.topography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;

class TopographyTest {
    private static final GeoidErrors TO_360 = new GeoidErrors(360, List.of());
    private static final Lattice BASIN = Lattice.cells(new Box(0, -20, 40, 20), 0.5);

    /** A gyre, and a current of one metre that is 200 km wide. */
    private static double currents(double lon, double lat) {
        return 0.3 * Math.sin(lon / 8) + 0.5 * Math.tanh(lat - 8);
    }

    /** Those, under an aliased geoid of 20 cm south of the equator and 3 cm north of it. */
    private static Field rough() {
        Random random = new Random(3);
        return Field.of(BASIN, (lon, lat) -> currents(lon, lat) + (lat < 0 ? 0.2 : 0.03) * random.nextGaussian());
    }

    private static SurfaceField filter(Field heights, GeoidErrors errors, LandMask land, OptionalDouble wavelength) {
        List<Field> fields = Topography.of(new FieldTiles(List.of(heights)), errors, land, wavelength, Progress.NONE)
                .surface()
                .fields();
        return new SurfaceField(fields.get(0), fields.get(1));
    }

    private static double[] errors(SurfaceField found, DoubleBinaryOperator truth) {
        float[] expected = Field.of(found.lattice(), truth).values();
        return IntStream.range(0, expected.length)
                .mapToDouble(node -> found.height().values()[node] - expected[node])
                .toArray();
    }

    private static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(x -> x * x).average().orElseThrow());
    }

    private static double shareWithinTwoErrors(SurfaceField found, DoubleBinaryOperator truth) {
        double[] errors = errors(found, truth);
        float[] stated = Objects.requireNonNull(found.error()).values();
        return IntStream.range(0, errors.length)
                .mapToDouble(node -> Math.abs(errors[node]) < 2 * stated[node] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void noSingleScaleDoesAsWellOverARoughAndASmoothSeabed() {
        SurfaceField found = filter(rough(), TO_360, LandMask.NONE, OptionalDouble.empty());
        double error = rms(errors(found, TopographyTest::currents));
        for (double wavelength : new double[] {200e3, 400e3, 800e3, 1600e3}) {
            SurfaceField plain = filter(rough(), TO_360, LandMask.NONE, OptionalDouble.of(wavelength));
            assertThat(error).isLessThan(rms(errors(plain, TopographyTest::currents)));
        }
        // The current's true step over its middle degree is tanh(0.5).
        assertThat(found.at(20, 8.5) - found.at(20, 7.5)).isGreaterThan(0.8 * Math.tanh(0.5));
        assertThat(shareWithinTwoErrors(found, TopographyTest::currents)).isGreaterThan(0.88);
    }

    @Test
    void topographyUnderAWholeGeoidIsLeftAlone() {
        Field heights = Field.of(Lattice.cells(new Box(0, 0, 16, 16), 0.25), TopographyTest::currents);
        SurfaceField found = filter(heights, TO_360, LandMask.NONE, OptionalDouble.empty());
        assertThat(rms(errors(found, TopographyTest::currents))).isLessThan(0.002);
    }

    @Test
    void aWaveOfTheChosenLengthIsHalved() {
        Lattice equator = Lattice.cells(new Box(-180, -1, 180, 1), 0.25);
        Field wave = Field.of(equator, (lon, lat) -> Math.cos(Math.toRadians(40 * lon)));
        SurfaceField found = filter(wave, TO_360, LandMask.NONE, OptionalDouble.of(9 * Sphere.DEGREE));
        assertThat(found.at(0, 0)).isCloseTo(0.5, within(0.02));
        assertThat(found.at(180, 0)).as("at the seam").isCloseTo(found.at(0, 0), within(1e-4));
    }

    @Test
    void whatTheGravityModelStatesGoesToTheGeoidAndIntoTheErrors() {
        // Ripples of 10 cm at degree 90, where the model admits to as much.
        Field heights = Field.of(BASIN, (lon, lat) -> 0.14 * Math.sin(Math.toRadians(90 * lon)));
        List<Double> stated = IntStream.rangeClosed(0, 360)
                .mapToObj(n -> n > 60 && n <= 120 ? 0.01 / 60 : n > 1 && n < 10 ? 0.0001 : 0)
                .toList();
        SurfaceField trusting = filter(heights, TO_360, LandMask.NONE, OptionalDouble.empty());
        SurfaceField told = filter(heights, new GeoidErrors(360, stated), LandMask.NONE, OptionalDouble.empty());
        assertThat(rms(errors(told, (lon, lat) -> 0))).isLessThan(rms(errors(trusting, (lon, lat) -> 0)));
        // Of the variance stated for degrees 2 to 9, over half is too broad for this basin to show.
        assertThat(told.errorAt(20, 0)).isGreaterThan(Math.sqrt(8 * 0.0001 / 2));
    }

    @Test
    void theGeoidsErrorHoldsThatOfInterpolatingIt() {
        DoubleBinaryOperator ripples = (lon, lat) -> Math.sin(3 * lon);
        FieldTiles calm = new FieldTiles(List.of(Field.of(BASIN, (lon, lat) -> 0)));
        List<Field> fields = Topography.of(calm, TO_360, LandMask.NONE, OptionalDouble.empty(), Progress.NONE)
                .geoid(new FieldTiles(List.of(Field.of(BASIN, ripples))))
                .fields();
        SurfaceField geoid = new SurfaceField(fields.get(0), fields.get(1));
        double error = rms(DoubleStream.iterate(5, lon -> lon < 35, lon -> lon + 0.5)
                .map(lon -> geoid.at(lon, 0) - ripples.applyAsDouble(lon, 0))
                .toArray());
        // The fourth difference is only the leading term, at four nodes to a wave.
        assertThat(geoid.errorAt(20, 0) / error).isBetween(0.6, 1.2);
    }

    /** The isthmus is narrower than the lattice's cells, and lies between their nodes. */
    @Property(seed = "14", tries = 8)
    void twoLevelSeasDoNotLeakAcrossAnIsthmus(
            @ForAll @DoubleRange(min = -2, max = 2) double step,
            @ForAll @DoubleRange(min = -70, max = 60) double south,
            @ForAll boolean chosen) {
        Lattice mask = Lattice.cells(new Box(170, -90, 190, 90), 0.125);
        BitSet isthmus = new BitSet();
        IntStream.range(0, mask.rows()).forEach(row -> isthmus.set(mask.index(80, row)));
        DoubleBinaryOperator seas = (lon, lat) -> lon < 180 ? 0.3 : 0.3 + step;
        Field heights = Field.of(Lattice.cells(new Box(170, south, 190, south + 10), 0.5), seas);
        SurfaceField found = filter(
                heights, TO_360, new LandMask(mask, isthmus), chosen ? OptionalDouble.of(2e6) : OptionalDouble.empty());
        assertThat(rms(errors(found, seas))).isLessThan(1e-4);
    }

    @Test
    void aFineSurfaceIsFilteredInBlocksAndKeepsItsHolesAndItsLand() {
        Lattice fine = Lattice.cells(new Box(0, 0, 8, 4), 1.0 / 32);
        Lattice mask = Lattice.cells(new Box(0, 0, 8, 4), 1);
        BitSet east = new BitSet();
        IntStream.range(0, mask.size()).forEach(cell -> east.set(cell, cell % 8 >= 6));
        Field heights = Field.of(
                fine,
                (lon, lat) -> lon < 1
                        ? Double.NaN
                        : lon > 6 ? 50 : 0.05 * lat + 0.2 * Math.sin(30 * lon) * Math.sin(30 * lat));
        SurfaceField found = filter(heights, TO_360, new LandMask(mask, east), OptionalDouble.empty());
        assertThat(found.at(0.5, 2)).isNaN();
        assertThat(found.at(3.05, 2.05)).isCloseTo(0.1, within(0.01));
        assertThat(found.at(5.99, 2)).as("at the coast").isCloseTo(0.1, within(0.01));
        assertThat(found.at(7.5, 2)).isCloseTo(50, within(1e-4));
        assertThat(found.errorAt(3, 2)).isPositive();
    }
}
