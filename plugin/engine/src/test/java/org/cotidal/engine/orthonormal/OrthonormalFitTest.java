package org.cotidal.engine.orthonormal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrthonormalFitTest {
    private static final List<Constituent> WAVES = Constituent.list("M2 K1");
    private static final Constituent M2 = WAVES.get(0);
    private static final OrthonormalOptions DEGREE_2 = new OrthonormalOptions(2, WAVES, Orbit.LAND);
    private static final List<HeightBatch> CYCLES = Orbit.TOPEX.cycles(8, 90, Box.WORLD, TestTides.smooth(WAVES));

    private static OrthonormalFit fit(List<HeightBatch> batches, OrthonormalOptions options) {
        return OrthonormalFit.ofHeights(Orbit.source(batches), options, Progress.NONE);
    }

    @Test
    void recoversAnOceanThatTheSeriesHoldsWithinItsErrors() {
        OrthonormalFit fit = fit(CYCLES, DEGREE_2);
        WaveField field = fit.model().wave(M2);

        assertThat(fit.summary().residualRms()).isCloseTo(0.03, within(0.0005));
        assertThat(fit.summary().varianceFactor()).isCloseTo(1, within(0.03));
        assertThat(fit.summary().warnings()).isEmpty();
        for (double lon : new double[] {-179.9, -140.3, -30, 179.9}) {
            Harmonic wave = field.at(lon, -20.2);
            assertThat(wave.error()).isBetween(1e-4, 1e-3);
            assertThat(wave.distanceTo(TestTides.constants(0, lon, -20.2))).isLessThan(4 * wave.error());
            assertThat(fit.model().surface(Surface.MSL).at(lon, -20.2))
                    .isCloseTo(TestTides.mean(lon, -20.2), within(0.002));
        }
    }

    @Test
    void coversTheGapsBetweenTracksButNotTheUnobservedSeaOrTheInterior() {
        List<HeightBatch> sparse = Orbit.TOPEX.cycles(8, 203, Box.WORLD, TestTides.smooth(WAVES));
        WaveField field = fit(sparse, DEGREE_2).model().wave(M2);

        for (double lat = -65; lat < 65; lat += 0.7) {
            for (double lon = -180; lon < -100; lon += 0.7) {
                assertThat(field.inPhase().at(lon, lat))
                        .as("at %s, %s", lon, lat)
                        .isFinite();
            }
        }
        assertThat(field.inPhase().at(-140, 70)).isNaN();
        assertThat(field.inPhase().at(80, 45)).isNaN();
    }

    @Test
    void doesNotReachAcrossLand() {
        Box westOfTheWall = Box.of(-150, -30, -92, 30);
        List<HeightBatch> cycles = Orbit.TOPEX.cycles(8, 30, westOfTheWall, TestTides.smooth(WAVES));
        Field field = fit(cycles, DEGREE_2).model().wave(M2).inPhase();

        assertThat(field.at(-92.1, 0)).isFinite();
        assertThat(field.at(-67.9, 0)).isNaN();
        assertThat(field.at(-153, 0)).isNaN();
    }

    @Test
    void aSinglePassGetsAConstant() {
        Box box = Box.of(-135, 20, -125, 30);
        List<HeightBatch> pass = Orbit.TOPEX.cycles(40, 3, box, TestTides.smooth(WAVES)).stream()
                .map(OrthonormalFitTest::longestPass)
                .toList();
        OrthonormalSummary summary =
                fit(pass, new OrthonormalOptions(13, WAVES, Orbit.LAND)).summary();

        assertThat(summary.degree()).isZero();
        assertThat(summary.warnings()).singleElement().asString().contains("lowered from 13 to 0");
    }

    private static HeightBatch longestPass(HeightBatch cycle) {
        int[] starts = IntStream.rangeClosed(0, cycle.size())
                .filter(i -> i == 0 || i == cycle.size() || cycle.time()[i] - cycle.time()[i - 1] > 600)
                .toArray();
        int pass = IntStream.range(1, starts.length)
                .filter(k -> starts[k] - starts[k - 1] > 55)
                .findFirst()
                .orElseThrow();
        UnaryOperator<double[]> cut = values -> Arrays.copyOfRange(values, starts[pass - 1], starts[pass]);
        return new HeightBatch(
                "",
                cut.apply(cycle.time()),
                cut.apply(cycle.lon()),
                cut.apply(cycle.lat()),
                cut.apply(cycle.height()),
                null,
                null);
    }

    @Test
    void refusesNamedWavesThatTheTimesCannotSeparate() {
        OrthonormalOptions options = new OrthonormalOptions(2, Constituent.list("M2 S2 T2"), Orbit.LAND);

        assertThatThrownBy(() -> fit(CYCLES.subList(0, 4), options))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cannot separate T2 from S2", "ask for M2,S2");
    }

    @Test
    void leavesOutThePapersWavesThatTheTimesCannotSeparate() {
        OrthonormalSummary summary = fit(CYCLES.subList(0, 2), new OrthonormalOptions(2, List.of(), Orbit.LAND))
                .summary();

        assertThat(summary.constituents()).containsAll(Constituent.list("M2 S2 O1"));
        assertThat(summary.constituents()).doesNotContainAnyElementsOf(Constituent.list("K1 Ssa"));
        // K1 stands nearly still against the orbit's plane: its alias has a period of 173 days.
        assertThat(summary.warnings()).singleElement().asString().contains("Left out K1", "Ssa from the mean");
    }

    @Test
    void aSunSynchronousOrbitCannotSeeS2() {
        List<HeightBatch> cycles =
                Orbit.SUN_SYNCHRONOUS.cycles(3, 200, new Box(-180, -66, 180, 66), TestTides.smooth(WAVES));

        assertThatThrownBy(() -> fit(cycles, new OrthonormalOptions(6, Constituent.list("M2 S2"), Orbit.LAND)))
                .hasMessageContaining("cannot separate S2 from the mean");
    }

    @Test
    void aReferenceSurfaceIsRemovedAndRestored() {
        Field geoid = Field.of(OrthonormalFit.REFERENCE_LATTICE, TestTides::hills);
        List<HeightBatch> cycles = Orbit.TOPEX.cycles(8, 90, Box.WORLD, TestTides.rough(WAVES));
        OrthonormalFit fit = fit(cycles, new OrthonormalOptions(2, WAVES, null, geoid, false, Orbit.LAND));

        assertThat(fit.summary().residualRms()).isCloseTo(0.03, within(0.001));
        assertThat(fit.model().surface(Surface.MSL).at(-150.5, 10.5))
                .isCloseTo(TestTides.mean(-150.5, 10.5) + TestTides.hills(-150.5, 10.5), within(0.002));
    }

    @Test
    void anomaliesGiveNoMeanSeaLevel() {
        Conventions anomalies =
                new Conventions(Reference.ANOMALY, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, TideKind.OCEAN);

        assertThat(OrthonormalFit.ofHeights(HeightSource.of(anomalies, CYCLES), DEGREE_2, Progress.NONE)
                        .model()
                        .surfaces())
                .isEmpty();
    }

    @Test
    void aBoxLimitsTheHeightsAndTheGrid() {
        Box box = Box.of(150, -30, -150, 30);
        OrthonormalFit fit = fit(CYCLES, new OrthonormalOptions(2, WAVES, box, null, false, Orbit.LAND));
        Field field = fit.model().wave(M2).inPhase();

        assertThat(fit.summary().observations() + fit.summary().dropped().get("outside bbox"))
                .isEqualTo(CYCLES.stream().mapToLong(HeightBatch::size).sum());
        assertThat(field.at(179.9, 0))
                .isCloseTo(TestTides.constants(0, 179.9, 0).inPhase(), within(0.005));
        assertThat(field.at(-152, 27)).isFinite();
        assertThat(field.at(-149, 0)).isNaN();
        assertThat(field.lattice().columns()).isLessThan(130);
    }

    @Test
    void storedSumsTakeMoreCyclesWithTheResultOfOneFit() {
        HeightSums early = fit(CYCLES.subList(0, 3), DEGREE_2).sums();
        HeightSums stored = HeightSums.of(early.degree(), early.waves(), early.values());
        OrthonormalFit updated =
                OrthonormalFit.update(stored, Orbit.source(CYCLES.subList(3, 8)), DEGREE_2, Progress.NONE);
        OrthonormalFit whole = fit(CYCLES, DEGREE_2);

        assertThat(updated.summary().observations()).isEqualTo(whole.summary().observations());
        assertThat(updated.summary().start()).isEqualTo(whole.summary().start());
        assertThat(updated.model()
                        .wave(M2)
                        .at(-140, 5)
                        .distanceTo(whole.model().wave(M2).at(-140, 5)))
                .isLessThan(1e-7);
        assertThat(stored.values()).isEqualTo(early.values());
    }

    @Test
    void robustFittingKeepsSpikesOutAndCountsThem() {
        Random random = new Random(11);
        AtomicInteger spikes = new AtomicInteger();
        Orbit.Ocean smooth = TestTides.smooth(WAVES);
        Orbit.Ocean spiky = (seconds, lon, lat) -> {
            boolean spike = random.nextDouble() < 0.02;
            spikes.addAndGet(spike ? 1 : 0);
            return smooth.height(seconds, lon, lat) + (spike ? 1 + 7 * random.nextDouble() : 0);
        };
        List<HeightBatch> cycles = Orbit.TOPEX.cycles(8, 4, Box.of(-170, -20, -130, 20), spiky);
        OrthonormalFit fit = fit(cycles, new OrthonormalOptions(2, WAVES, null, null, true, Orbit.LAND));

        assertThat(fit.summary().dropped().get("outlier")).isCloseTo(spikes.get(), within(spikes.get() / 20L));
        assertThat(fit.model().surface(Surface.MSL).at(-150, 0)).isCloseTo(TestTides.mean(-150, 0), within(0.003));
    }

    @Test
    void fitsStationsWithConstants() {
        Random random = new Random(13);
        List<Station> stations = new ArrayList<>();
        for (int i = 0; i < 1500; i++) {
            double lon = 360 * random.nextDouble() - 180;
            double lat = 120 * random.nextDouble() - 60;
            Map<Constituent, Harmonic> constants = new LinkedHashMap<>(Map.of(M2, TestTides.constants(0, lon, lat)));
            if (i % 4 != 0) {
                constants.put(WAVES.get(1), TestTides.constants(1, lon, lat));
            }
            stations.add(new Station("", lon, lat, null, TestTides.mean(lon, lat), constants));
        }
        OrthonormalFit fit = OrthonormalFit.ofStations(
                stations, Orbit.CONVENTIONS, new OrthonormalOptions(5, List.of(), Orbit.LAND), Progress.NONE);
        Station place = stations.stream()
                .filter(station -> station.lon() < -150)
                .findFirst()
                .orElseThrow();

        assertThat(fit.summary().constituents()).isEqualTo(WAVES);
        assertThat(fit.model()
                        .wave(WAVES.get(1))
                        .at(place.lon(), place.lat())
                        .distanceTo(TestTides.constants(1, place.lon(), place.lat())))
                .isLessThan(1e-4);
        assertThat(fit.model().surface(Surface.MSL).at(place.lon(), place.lat()))
                .isCloseTo(place.mean(), within(1e-4));
    }

    @Test
    void aFewScatteredGaugesGetALowDegree() {
        Random random = new Random(17);
        List<Station> gauges = Stream.generate(() -> new Station(
                        "",
                        360 * random.nextDouble() - 180,
                        120 * random.nextDouble() - 60,
                        null,
                        Double.NaN,
                        Map.of(M2, new Harmonic(0.3, 0.1, 0.01))))
                .limit(200)
                .toList();

        OrthonormalSummary summary = OrthonormalFit.ofStations(
                        gauges, Conventions.UNKNOWN, new OrthonormalOptions(13, List.of(), Orbit.LAND), Progress.NONE)
                .summary();

        assertThat(summary.degree()).isEqualTo(3);
        assertThat(summary.warnings()).singleElement().asString().contains("would not determine the functions");
    }

    @Test
    void tooManyUnknownsAreRefusedBeforeReading() {
        assertThatThrownBy(() -> fit(List.of(), new OrthonormalOptions(200, WAVES, Orbit.LAND)))
                .hasMessageContainingAll("Degree 200 with 2 waves", "COTIDAL_MAX_UNKNOWNS");
    }

    @Test
    void noHeightsAreRefusedWithTheCause() {
        OrthonormalOptions arctic = new OrthonormalOptions(2, WAVES, Box.of(0, 80, 10, 85), null, false, Orbit.LAND);

        assertThatThrownBy(() -> fit(CYCLES, arctic)).hasMessageContainingAll("no heights", "outside bbox");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.72, 0.8})
    void cancellingStopsIt(double share) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Progress progress = new Progress() {
            @Override
            public void report(double fraction, String task) {
                cancelled.compareAndSet(false, fraction >= share);
            }

            @Override
            public boolean cancelled() {
                return cancelled.get();
            }
        };

        assertThatThrownBy(() -> OrthonormalFit.ofHeights(Orbit.source(CYCLES), DEGREE_2, progress))
                .isInstanceOf(CancellationException.class);
    }
}
