package org.cotidal.engine.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.cells.ObservationSums;
import org.cotidal.engine.internal.cells.ObservedArea;
import org.cotidal.engine.internal.collocation.Collocation;
import org.cotidal.engine.internal.gridding.GriddedTide;
import org.cotidal.engine.internal.gridding.Gridder;
import org.cotidal.engine.internal.mapping.ModelMapper;
import org.cotidal.engine.internal.mapping.Prior;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Seabed;
import org.junit.jupiter.api.Test;

/** Mean sea level from the bins of the cells, and the screen that a single cycle needs. */
class MeanSeaLevelTest {
    private static final Box AREA = new Box(0, 0, 3, 3);
    private static final Constituent S2 = Constituent.named("S2");
    private static final Conventions TOPEX =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN);

    /** A seamount's bulge, 30 cm high and 40 km across, which the quadratic of a half-degree cell cannot follow. */
    private static double level(double lon, double lat) {
        return 20 + 0.3 * Math.exp(-(Math.pow(lon - 1.25, 2) + Math.pow(lat - 1.25, 2)) / (2 * 0.15 * 0.15));
    }

    /** Passes of an orbit that never repeats, over an S2 of half a metre. Every other one is of a mission 10 cm high. */
    private static List<HeightBatch> passes(int count) {
        Random random = new Random(1);
        List<HeightBatch> passes = new ArrayList<>();
        for (int pass = 0; pass < count; pass++) {
            double start = random.nextDouble(1e8);
            double west = random.nextDouble(-0.5, 3.5);
            double lean = random.nextBoolean() ? 0.3 : -0.3;
            double[] lat = DoubleStream.iterate(random.nextDouble(0.06), y -> y < 3, y -> y + 0.06)
                    .toArray();
            double[] lon = Arrays.stream(lat).map(y -> west + lean * (y - 1.5)).toArray();
            double[] time = Arrays.stream(lat).map(y -> start + y / 0.06).toArray();
            double offset = (pass % 3 == 0 ? 0.1 : 0) + 0.5 * Math.cos(2 * Math.PI * start / (12 * Times.HOUR));
            double[] height = new double[lat.length];
            Arrays.setAll(height, i -> level(lon[i], lat[i]) + offset + 0.02 * random.nextGaussian());
            passes.add(new HeightBatch(pass % 3 == 0 ? "later" : "first", time, lon, lat, height, null, null));
        }
        return passes;
    }

    private static ObservationSums sums(int binsPerSide, List<HeightBatch> passes) {
        ObservationSums sums = new ObservationSums(List.of(S2), AREA, 0.5, binsPerSide);
        sums.add(HeightSource.of(TOPEX, passes), AREA, Optional.empty(), false, Progress.NONE);
        return sums;
    }

    private static double rmsError(ObservationSums sums) {
        Prior none = new Prior(Optional.empty(), new TideModel(Conventions.UNKNOWN));
        Gridder gridder = new Collocation(200_000);
        Seabed seabed = Seabed.deep(LandMask.NONE);
        SurfaceField mapped = new ModelMapper(
                        sums, none, new GriddedTide(gridder, seabed, Box.WORLD), gridder, () -> seabed)
                .map(TOPEX, List.of(), Progress.NONE)
                .model()
                .surface(Surface.MSL);
        Random random = new Random(2);
        return Math.sqrt(DoubleStream.generate(() -> {
                    double lon = random.nextDouble(0.9, 1.6);
                    double lat = random.nextDouble(0.9, 1.6);
                    return Math.pow(mapped.at(lon, lat) - level(lon, lat), 2);
                })
                .limit(500)
                .average()
                .orElseThrow());
    }

    @Test
    void binsKeepASeamountFromUnderTheTideAndAMissionsBias() {
        List<HeightBatch> passes = passes(240);
        // The noise of one height; the bulge itself is 11 cm RMS here.
        assertThat(rmsError(sums(4, passes))).isLessThan(0.02).isLessThan(rmsError(sums(0, passes)) / 2);
    }

    @Test
    void theBinsFollowTheSpacingOfTheTracks() {
        assertThat(binsPerSide(2.8)).as("TOPEX/Poseidon's tracks").isZero();
        assertThat(binsPerSide(0.6)).isEqualTo(4);
        assertThat(binsPerSide(0.1)).as("a geodetic mission").isEqualTo(8);
    }

    /** For meridional tracks this many degrees apart, over an area whose cells are half a degree. */
    private static int binsPerSide(double spacing) {
        List<HeightBatch> tracks = new ArrayList<>();
        double[] lat = DoubleStream.iterate(0.01, y -> y < 20, y -> y + 0.06).toArray();
        for (double lon = 0.01; lon < 20; lon += spacing) {
            double[] lons = new double[lat.length];
            Arrays.fill(lons, lon);
            tracks.add(new HeightBatch("", lat, lons, lat, lat, null, null));
        }
        List<Station> corner = List.of(new Station("", 40, 40, null, 0, Map.of()));
        return ObservedArea.of(HeightSource.of(TOPEX, tracks), corner, Box.WORLD, Progress.NONE)
                .binsPerSide();
    }

    @Property(seed = "14", tries = 60)
    void aBlunderIsClearedAndASeamountIsNot(
            @ForAll @IntRange(min = 3, max = 36) int where,
            @ForAll @DoubleRange(min = 1, max = 8) double metres,
            @ForAll boolean upwards) {
        double[] time = IntStream.range(0, 40).asDoubleStream().toArray();
        // A slope of 40 microradians, and a bulge of 2 m that is 50 km wide at half its height.
        double[] height = Arrays.stream(time)
                .map(t -> 0.28 * t + 2 * Math.exp(-Math.pow((t - 20) / 3, 2) / 2))
                .toArray();
        double[] expected = height.clone();
        expected[where] = Double.NaN;
        height[where] += upwards ? metres : -metres;
        assertThat(Spikes.cleared(new HeightBatch("", time, time, time, height, null, null)))
                .containsExactly(expected, within(1e-12));
    }
}
