package org.cotidal.engine.internal.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.Archive;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.orthonormal.Orbit;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
    /** Two revolutions at 1 Hz, across the antimeridian, islands and continents. */
    private static final HeightBatch TRACK =
            new Orbit(9.91564 * 2 / 127, 2, 0, 66.04).cycle(0, 1.0786, Box.WORLD, (time, lon, lat) -> 0);

    private final Ledger ledger = new Ledger();

    private record Shelf(Queue<Object> items) implements Archive.Writer, Archive.Reader {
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

    private static HeightBatch batch(
            String group, int size, IntToDoubleFunction time, IntToDoubleFunction lon, IntToDoubleFunction lat) {
        return new HeightBatch(
                group,
                IntStream.range(0, size).mapToDouble(time).toArray(),
                IntStream.range(0, size).mapToDouble(lon).map(Angles::wrap180).toArray(),
                IntStream.range(0, size).mapToDouble(lat).toArray(),
                new double[size],
                null,
                null);
    }

    private static HeightBatch rows(HeightBatch all, int[] rows) {
        return batch(
                all.group(), rows.length, i -> all.time()[rows[i]], i -> all.lon()[rows[i]], i -> all.lat()[rows[i]]);
    }

    private static HeightBatch where(HeightBatch all, IntPredicate wanted) {
        return rows(all, IntStream.range(0, all.size()).filter(wanted).toArray());
    }

    private static HeightBatch track(String group, DoubleUnaryOperator time, DoubleUnaryOperator place) {
        return batch(
                group,
                TRACK.size(),
                i -> time.applyAsDouble(TRACK.time()[i]),
                i -> place.applyAsDouble(TRACK.lon()[i]),
                i -> place.applyAsDouble(TRACK.lat()[i]));
    }

    private int held(HeightBatch batch) {
        return ledger.enter(batch, Box.WORLD).cardinality();
    }

    /** The expected answer is a plain set of row numbers. */
    @Property(tries = 60, seed = "11")
    void findsWhatAPlainSetWould(@ForAll long seed) {
        Random random = new Random(seed);
        List<HeightBatch> kinds = List.of(
                TRACK,
                batch("", 3000, i -> 0.05 * i, i -> 179 + 0.002 * i, i -> 10 + 0.002 * i),
                batch("", 3000, i -> 3600.0 * i, i -> -157.867, i -> 21.3),
                batch("", 3000, i -> 600.0 * Math.floorDiv(i, 5), i -> 3 + 0.01 * (i % 5), i -> 51),
                batch(
                        "",
                        3000,
                        i -> random.nextDouble(-1e6, 1e6),
                        i -> random.nextDouble(360),
                        i -> random.nextDouble(-90, 90)));
        HeightBatch all = kinds.get(random.nextInt(kinds.size()));
        Ledger own = new Ledger();
        BitSet seen = new BitSet();
        for (int file = 0; file < 6; file++) {
            int first = random.nextInt(all.size());
            int every = 1 + random.nextInt(3);
            double lost = random.nextBoolean() ? 0 : 0.2;
            List<Integer> chosen = new ArrayList<>(
                    IntStream.iterate(first, i -> i < Math.min(all.size(), first + 4000), i -> i + every)
                            .filter(i -> random.nextDouble() >= lost)
                            .boxed()
                            .toList());
            if (random.nextBoolean()) {
                Collections.shuffle(chosen, random);
            }
            int[] rows = chosen.stream().mapToInt(i -> i).toArray();

            BitSet held = own.enter(rows(all, rows), Box.WORLD);

            assertThat(held.stream().toArray())
                    .isEqualTo(IntStream.range(0, rows.length)
                            .filter(i -> seen.get(rows[i]))
                            .toArray());
            Arrays.stream(rows).forEach(seen::set);
            if (random.nextBoolean()) {
                Shelf shelf = new Shelf(new ArrayDeque<>());
                own.writeTo(shelf);
                own = Ledger.readFrom(shelf);
            }
        }
    }

    @Test
    void aCopyWithRoundedTimesAndPlacesIsHeld() {
        assertThat(held(TRACK)).isZero();

        // Half a step is 0.54 s, so a time rounded to the second still finds its own height.
        assertThat(held(track("", Math::rint, degrees -> Math.rint(1000 * degrees) / 1000)))
                .isEqualTo(TRACK.size());
    }

    @Test
    void aSatelliteInTandemIsAnotherOne() {
        held(TRACK);

        assertThat(held(track("", time -> time + 30, degrees -> degrees))).isZero();
    }

    @Test
    void aNamedMissionIsHeldUnlessAnotherWasNamed() {
        held(track("Jason-3", time -> time, degrees -> degrees));

        assertThat(held(TRACK)).isEqualTo(TRACK.size());
        assertThat(held(track("Jason-2", time -> time, degrees -> degrees))).isZero();
    }

    @Test
    void aGaugeIsKnownByItsPlaceWhateverItIsCalled() {
        held(batch("Honolulu", 500, i -> 3600.0 * i, i -> -157.8667, i -> 21.2999));

        assertThat(held(batch("1612340", 5000, i -> 360.0 * i, i -> -157.867, i -> 21.3)))
                .isEqualTo(500);
        assertThat(held(batch("Honolulu", 500, i -> 3600.0 * i, i -> -157.87, i -> 21.31)))
                .isZero();
    }

    @Test
    void rowsThatOneBatchRepeatsCountOnce() {
        BitSet held = ledger.enter(
                rows(TRACK, IntStream.range(0, 700).map(i -> i % 500).toArray()), Box.WORLD);

        assertThat(held.stream().toArray()).isEqualTo(IntStream.range(500, 700).toArray());
    }

    @Test
    void heightsOutsideTheBoxAreNotEntered() {
        ledger.enter(TRACK, Box.of(-180, 0, 180, 90));

        assertThat(held(TRACK)).isEqualTo(where(TRACK, i -> TRACK.lat()[i] >= 0).size());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void aTrackTakesUnderAByteForEachSecond(int every) {
        held(where(TRACK, i -> i % every == 0));

        assertThat(ledger.bytes()).isLessThan(TRACK.size());
    }
}
