package org.cotidal.engine.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Archive;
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
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // These also hold the released classes to their word.
class HeightMappingTest {
    private static final Basin BASIN = Basin.PLAIN;
    private static final List<HeightBatch> RECORD = BASIN.cycles(0, 120);
    private static final TideModel NO_PRIOR = new TideModel(Conventions.UNKNOWN);
    private static final Interpolator COLLOCATION = Interpolator.collocation(500_000);
    private static final Optional<ReferenceSurface> GEOID = Optional.of(lattice -> Field.of(lattice, BASIN::geoid));
    private static final Conventions ANOMALIES =
            new Conventions(Reference.ANOMALY, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, TideKind.OCEAN);
    private static final TideModel MODEL =
            map(gather(RECORD, true), Basin.CONVENTIONS).model();

    /** What one overflight a cycle gives at a single point: 6.7 cm of noise times the root of 2 over 120. */
    private static final double POINT_ERROR = 0.0086;

    private static Evidence gather(List<HeightBatch> batches, boolean robust) {
        return add(new Evidence(Basin.WAVES, Box.WORLD, 0.5), batches, robust);
    }

    private static Evidence add(Evidence evidence, List<HeightBatch> batches, boolean robust) {
        HeightSource source = HeightSource.of(Basin.CONVENTIONS, batches);
        evidence.add(
                source, Survey.of(source, List.of(), Box.WORLD, Progress.NONE).extent(), GEOID, robust, Progress.NONE);
        return evidence;
    }

    private static SeaMap map(Evidence evidence, Conventions conventions) {
        return new SeaMapper(evidence, new Background(GEOID, NO_PRIOR), COLLOCATION, Seabed.deep(LandMask.NONE))
                .map(conventions, List.of(), Progress.NONE);
    }

    private static double difference(TideModel first, TideModel second) {
        WaveField one = first.wave(Basin.WAVES.get(0));
        WaveField other = second.wave(Basin.WAVES.get(0));
        return Arrays.stream(BASIN.inside((lon, lat) -> one.at(lon, lat).distanceTo(other.at(lon, lat))))
                .max()
                .orElseThrow();
    }

    private static HeightBatch changed(HeightBatch batch, String mission, IntToDoubleFunction added) {
        double[] heights = IntStream.range(0, batch.size())
                .mapToDouble(i -> batch.height()[i] + added.applyAsDouble(i))
                .toArray();
        return new HeightBatch(mission, batch.time(), batch.lon(), batch.lat(), heights, null, null);
    }

    @Test
    void theMapBetweenTracksBeatsAnAnalysisOnThem() {
        for (int wave = 0; wave < Basin.WAVES.size(); wave++) {
            assertThat(BASIN.error(MODEL, wave)).isLessThan(POINT_ERROR / 2);
        }
    }

    @Test
    void theGeoidIsRemovedAndRestored() {
        SurfaceField msl = MODEL.surface(Surface.MSL);
        assertThat(Basin.rms(BASIN.inside((lon, lat) -> msl.at(lon, lat) - BASIN.level(lon, lat))))
                .isLessThan(POINT_ERROR);
    }

    @Test
    void errorsAreTheSizeOfTheTrueOnes() {
        double[] ratios = Stream.concat(
                        Stream.of(MODEL), IntStream.of(120, 240, 360).mapToObj(first -> map(
                                        gather(BASIN.cycles(first, first + 120), false), ANOMALIES)
                                .model()))
                .flatMapToDouble(
                        model -> IntStream.range(0, Basin.WAVES.size()).boxed().flatMapToDouble(wave -> {
                            WaveField field = model.wave(Basin.WAVES.get(wave));
                            return Arrays.stream(BASIN.inside(
                                    (lon, lat) -> field.at(lon, lat).distanceTo(BASIN.tide(wave, lon, lat))
                                            / field.at(lon, lat).error()));
                        }))
                .toArray();
        // A record holds only some tens of independent errors, so its ratio scatters by 0.2, and that of four by 0.1.
        assertThat(Basin.rms(ratios) / Math.sqrt(2)).isBetween(0.8, 1.25);
    }

    @Test
    void nothingIsGivenFarOutsideTheTracks() {
        WaveField m2 = MODEL.wave(Basin.WAVES.get(0));
        assertThat(m2.at(-144, 6.3).amplitude()).isFinite();
        assertThat(m2.at(-144, 8).amplitude()).isNaN();
    }

    @Test
    void spikesAreCountedAndLeaveNoTrace() {
        List<HeightBatch> spiked = IntStream.range(0, RECORD.size())
                .mapToObj(c -> changed(RECORD.get(c), "", i -> (i + 37 * c) % 100 == 0 ? 1 + i % 7 : 0))
                .toList();
        double planted = RECORD.stream().mapToInt(HeightBatch::size).sum() / 100.0;

        Evidence screened = gather(spiked, true);

        assertThat((double) screened.rejected()).isCloseTo(planted, within(0.03 * planted));
        assertThat(difference(map(screened, ANOMALIES).model(), MODEL)).isLessThan(0.002);
        assertThat(difference(map(gather(spiked, false), ANOMALIES).model(), MODEL))
                .isGreaterThan(0.005);
    }

    @Test
    void storedEvidenceTakesNewCyclesAsAFullFitWould() {
        MemoryArchive archive = new MemoryArchive();
        gather(RECORD.subList(0, 70), true).writeTo(archive);

        Evidence updated = add(Evidence.readFrom(archive), RECORD.subList(70, 120), true);

        assertThat(updated.heights())
                .isEqualTo(RECORD.stream().mapToInt(HeightBatch::size).sum());
        assertThat(difference(map(updated, ANOMALIES).model(), MODEL)).isLessThan(1e-5);
    }

    @Test
    void aMissionsBiasIsFoundAndRemoved() {
        List<HeightBatch> two = IntStream.range(0, RECORD.size())
                .mapToObj(c ->
                        c < 80 ? changed(RECORD.get(c), "first", i -> 0) : changed(RECORD.get(c), "second", i -> 0.12))
                .toList();

        SeaMap map = map(gather(two, true), Basin.CONVENTIONS);

        assertThat(map.biases().get("first")).isZero();
        assertThat(map.biases().get("second")).isCloseTo(0.12, within(0.004));
        assertThat(map.model().surface(Surface.MSL).at(-144, 0))
                .isCloseTo(MODEL.surface(Surface.MSL).at(-144, 0), within(0.003));
    }

    @Test
    void theAntimeridianLeavesNoSeam() {
        Basin across = new Basin(174, 9.9156, 1);
        HeightSource source = HeightSource.of(ANOMALIES, across.cycles(0, 120));
        Evidence evidence = new Evidence(Basin.WAVES, Box.WORLD, 0.5);
        Survey survey = Survey.of(source, List.of(), Box.WORLD, Progress.NONE);
        evidence.add(source, survey.extent(), Optional.empty(), true, Progress.NONE);

        TideModel model = map(evidence, ANOMALIES).model();

        assertThat(survey.extent().width()).isEqualTo(12);
        assertThat(across.error(model, 0)).isLessThan(POINT_ERROR / 2);
        assertThatThrownBy(() -> model.surface(Surface.MSL)).hasMessageContaining("anomalies");
    }

    @Test
    void aWaveThatAliasesOntoTheMeanIsLeftOutOrRefused() {
        Evidence evidence = gather(new Basin(-150, 35, 1).cycles(0, 60), true);
        Constituent s2 = Constituent.named("S2");
        SeaMapper mapper = new SeaMapper(
                evidence, new Background(GEOID, NO_PRIOR), Interpolator.window(3), Seabed.deep(LandMask.NONE));

        assertThat(mapper.map(ANOMALIES, List.of(), Progress.NONE).leftOut()).containsKey(s2);
        assertThatThrownBy(() -> mapper.map(ANOMALIES, List.of(s2), Progress.NONE))
                .hasMessageContainingAll("S2", "separate");
    }

    @Test
    void tooFewCyclesAreRefused() {
        assertThatThrownBy(() -> map(gather(RECORD.subList(0, 4), true), ANOMALIES))
                .hasMessageContaining("overflights");
    }

    @Test
    void theWindowIsCoarserThanCollocation() {
        TideModel window = new SeaMapper(
                        gather(RECORD, false),
                        new Background(GEOID, NO_PRIOR),
                        Interpolator.window(3),
                        Seabed.deep(LandMask.NONE))
                .map(Basin.CONVENTIONS, List.of(), Progress.NONE)
                .model();
        // A window's samples can be a degree off centre, where M2 differs by 11 cm.
        assertThat(BASIN.error(window, 0)).isBetween(2 * BASIN.error(MODEL, 0), 0.08);
        assertThat(window.surface(Surface.MSL).at(-144, 0)).isCloseTo(BASIN.level(-144, 0), within(0.02));
    }

    @Test
    void aPriorIsCorrectedAndItsOtherWavesAreKept() {
        Lattice lattice = Lattice.cells(Box.of(-160, -15, -130, 15), 0.25);
        Constituent m4 = Constituent.named("M4");
        Field flat = Field.of(lattice, (lon, lat) -> 0.01);
        TideModel prior = NO_PRIOR.withWave(
                        Basin.WAVES.get(0),
                        () -> new WaveField(
                                Field.of(
                                        lattice,
                                        (lon, lat) -> BASIN.tide(0, lon, lat).inPhase() + 0.05),
                                Field.of(lattice, (lon, lat) -> BASIN.tide(0, lon, lat)
                                        .quadrature()),
                                null))
                .withWave(m4, () -> new WaveField(flat, flat, null));

        TideModel model = new SeaMapper(
                        gather(RECORD, true), new Background(GEOID, prior), COLLOCATION, Seabed.deep(LandMask.NONE))
                .map(ANOMALIES, List.of(), Progress.NONE)
                .model();

        assertThat(BASIN.error(model, 0)).isLessThan(BASIN.error(MODEL, 0));
        assertThat(model.wave(m4).at(-144, 0).inPhase()).isCloseTo(0.01, within(1e-6));
    }

    /** Holds what is written, and reads it back. */
    private static final class MemoryArchive implements Archive.Writer, Archive.Reader {
        private final Deque<Object> items = new ArrayDeque<>();

        @Override
        public void count(long value) {
            items.add(value);
        }

        @Override
        public long count() {
            return (Long) items.remove();
        }

        @Override
        public void text(String value) {
            items.add(value);
        }

        @Override
        public String text() {
            return (String) items.remove();
        }

        @Override
        public void doubles(double... values) {
            items.add(values.clone());
        }

        @Override
        public double[] doubles() {
            return (double[]) items.remove();
        }

        @Override
        public void floats(float[] values) {
            items.add(values.clone());
        }

        @Override
        public float[] floats() {
            return (float[]) items.remove();
        }
    }
}
