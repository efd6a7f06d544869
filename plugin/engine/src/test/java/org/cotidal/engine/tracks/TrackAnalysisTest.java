package org.cotidal.engine.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.CancelAt;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TrackAnalysisTest {
    /** Two passes that cross just east of the antimeridian. */
    private static final Map<Integer, Double> CROSSING = Map.of(11, 179.9, 40, 180.25);

    private static final Constituent M2 = Constituent.named("M2");

    @Property(tries = 6, seed = "1")
    void heightsGatherIntoRepeatPointsWithOrWithoutPassNumbers(@ForAll long seed, @ForAll boolean numbered) {
        TrackAnalysis analysis =
                analyse(request(null), new Orbit.Mission("", 0, 0, 120, CROSSING, numbered).fly(0, seed));
        assertThat(analysis.report().passes()).isEqualTo(2);
        assertThat(analysis.points()).hasSizeBetween(2 * Orbit.SAMPLES - 6, 2 * Orbit.SAMPLES + 2);
        assertThat(analysis.points())
                .extracting(point -> point.station().pass())
                .containsOnly(numbered ? 11 : 1, numbered ? 40 : 2);
        // Between cycles the mean surface differs by decimetres; the tide, by a millimetre.
        assertThat(worst(analysis, station -> error(station, M2))).isLessThan(0.001);
        assertThat(worst(analysis, station -> Math.abs(station.mean() - Orbit.mean(station.lon(), station.lat()))))
                .isLessThan(0.002);
        assertThat(analysis.report().dropped().getOrDefault("at no point that was kept", 0L))
                .isLessThan(150);
    }

    @Test
    void crossoversMeasureTheDifferenceBetweenPasses() {
        List<HeightBatch> batches = new Orbit.Mission("", 0, 0, 120, CROSSING, true).fly(0, 2);
        TidalBasis basis = new TidalBasis(List.of(M2));
        double[] terms = new double[2];
        for (HeightBatch batch : batches) {
            for (int i = 0; i < batch.size(); i++) {
                basis.evaluate(batch.time()[i], terms, 0);
                batch.height()[i] += batch.pass()[i] == 40 ? 0.03 * terms[0] + 0.04 * terms[1] : 0;
            }
        }
        TrackAnalysis analysis = analyse(request(null), batches);
        assertThat(analysis.report().crossovers()).isEqualTo(1);
        assertThat(analysis.report().crossoverRms().get("M2")).isCloseTo(0.05 / Math.sqrt(2), within(5e-4));
        assertThat(analysis.report().crossoverRms().get("K1")).isLessThan(5e-4);
        assertThat(analysis.crossings()).hasSize(2).allSatisfy((index, crossing) -> {
            Station station = analysis.points().get(index).station();
            assertThat(Sphere.distance(station.lon(), station.lat(), 180.075, 0.476))
                    .isLessThan(5000);
            assertThat(station.pass() + crossing.otherPass()).isEqualTo(51);
            assertThat(crossing.differences().get(M2)).isCloseTo(0.05, within(0.001));
        });
    }

    @Test
    void missionsShareTheirPointsWithABiasEachAndAMovedOrbitGetsItsOwn() {
        List<HeightBatch> batches = new ArrayList<>();
        batches.addAll(new Orbit.Mission("old", 0, 0, 130, Map.of(11, 179.9), true).fly(0.01, 3));
        batches.addAll(new Orbit.Mission("new", 0.15, 130, 50, Map.of(11, 179.9), true).fly(0.01, 4));
        batches.addAll(new Orbit.Mission("new", 0.15, 180, 70, Map.of(11, 181.3), true).fly(0.01, 5));
        TrackAnalysis analysis = analyse(request(null), batches);
        assertThat(analysis.report().missions())
                .extracting(TrackReport.Mission::name)
                .containsExactly("old", "new");
        assertThat(analysis.report().missions().get(1).bias()).isCloseTo(0.15, within(0.001));
        assertThat(worst(analysis, station -> Math.abs(station.mean() - Orbit.mean(station.lon(), station.lat()))))
                .isLessThan(0.012);
        List<Station> stations =
                analysis.points().stream().map(RepeatPoint::station).toList();
        assertThat(stations).extracting(Station::name).doesNotHaveDuplicates();
        assertThat(Segment.of(stations, LandMask.NONE, Double.NaN, Progress.NONE))
                .hasSize(2)
                .allMatch(segment -> segment.points().length > Orbit.SAMPLES - 5);
    }

    @Test
    void aRecordTooLongForMemoryGivesTheSameInRounds() {
        HeightSource source = source(new Orbit.Mission("", 0, 0, 80, CROSSING, false).fly(0.05, 6));
        TrackAnalysis atOnce = TrackAnalysis.of(source, request(null), LandMask.NONE, Progress.NONE);
        assertThat(TrackAnalysis.of(source, request(null), LandMask.NONE, 100, Progress.NONE))
                .isEqualTo(atOnce);
    }

    @Test
    void errorsAreHonestAndSpikesAreRejected() {
        List<HeightBatch> batches = new Orbit.Mission("", 0, 0, 300, CROSSING, true).fly(0.06, 7);
        SplittableRandom random = new SplittableRandom(7);
        batches.forEach(batch -> batch.height()[random.nextInt(batch.size())] += 5);
        TrackAnalysis analysis = analyse(request(null), batches);
        assertThat(analysis.report().dropped().get("outlier")).isBetween(280L, 300L);
        double meanSquare = analysis.points().stream()
                .map(RepeatPoint::station)
                .flatMapToDouble(station -> Orbit.WAVES.stream()
                        .mapToDouble(wave -> error(station, wave)
                                / station.constants().get(wave).error()))
                .map(ratio -> ratio * ratio / 2)
                .average()
                .orElseThrow();
        assertThat(meanSquare).isBetween(0.8, 1.3);
    }

    @Test
    void boxDepthAndCountChooseThePoints() {
        List<HeightBatch> batches = new Orbit.Mission("", 0, 0, 80, CROSSING, true).fly(0, 8);
        Field depths = Field.of(Lattice.cells(Box.of(175, -5, -175, 5), 0.5), (lon, lat) -> 200 + 1000 * lat);
        WaveChoice waves = request(null).waves();
        TrackAnalysis analysis =
                analyse(new TrackRequest(Box.of(170, -1, -170, 1), 5000, 70, depths, 200, waves, true, true), batches);
        assertThat(analysis.points()).hasSizeGreaterThan(30).allSatisfy(point -> {
            assertThat(point.station().lat()).isBetween(0.0, 1.0);
            assertThat(point.depth()).isCloseTo(200 + 1000 * point.station().lat(), within(0.1));
        });
        assertThat(analysis.report().skippedPoints()).containsKey("shallower than minDepth");
        assertThatThrownBy(() -> analyse(request(500), batches))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("No repeat point", "minObservations", "The fullest has");
        assertThatThrownBy(() ->
                        analyse(new TrackRequest(Box.of(0, 0, 1, 1), 5000, 9, null, 0, waves, true, true), batches))
                .hasMessageContaining("bbox: none");
    }

    @Test
    void aShortRecordSaysWhatItCouldNotSeparate() {
        List<HeightBatch> batches = new Orbit.Mission("", 0, 0, 24, CROSSING, true).fly(0, 9);
        assertThatThrownBy(() -> analyse(request(null), batches))
                .hasMessageContaining("S2 cannot be separated from M2");
        TrackAnalysis analysis =
                analyse(new TrackRequest(Box.WORLD, 5000, null, null, 0, WaveChoice.AUTOMATIC, true, true), batches);
        assertThat(analysis.points()).allMatch(point -> point.leftOut().contains(Constituent.named("S2")));
        assertThat(analysis.report().warnings().get(0)).contains("points: ", "S2 cannot be separated from M2");
    }

    @Test
    void theLimitOnPointsAndCancellingStopTheWork() {
        List<HeightBatch> batches = new Orbit.Mission("", 0, 0, 60, CROSSING, true).fly(0, 10);
        CancelAt progress = new CancelAt(0.3);
        assertThatThrownBy(() -> TrackAnalysis.of(source(batches), request(null), LandMask.NONE, progress))
                .isInstanceOf(CancellationException.class);
        assertThat(progress.reached()).isLessThan(0.4);
        System.setProperty(Limit.REPEAT_POINTS.setting(), "50");
        try {
            assertThatThrownBy(() -> analyse(request(null), batches)).hasMessageContaining("COTIDAL_MAX_REPEAT_POINTS");
        } finally {
            System.clearProperty(Limit.REPEAT_POINTS.setting());
        }
    }

    private static TrackRequest request(@Nullable Integer minObservations) {
        return new TrackRequest(
                Box.WORLD, 5000, minObservations, null, 0, new WaveChoice(Orbit.WAVES, List.of(), true), true, true);
    }

    private static HeightSource source(List<HeightBatch> batches) {
        return HeightSource.of(Conventions.UNKNOWN, batches);
    }

    private static TrackAnalysis analyse(TrackRequest request, List<HeightBatch> batches) {
        return TrackAnalysis.of(source(batches), request, LandMask.NONE, Progress.NONE);
    }

    private static double error(Station station, Constituent wave) {
        return station.constants().get(wave).distanceTo(Orbit.tide(wave, station.lon(), station.lat()));
    }

    private static double worst(TrackAnalysis analysis, ToDoubleFunction<Station> error) {
        return analysis.points().stream()
                .map(RepeatPoint::station)
                .mapToDouble(error)
                .max()
                .orElseThrow();
    }
}
