package org.cotidal.formats.observation.internal.altimetry;

import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cotidal.engine.observation.HeightBatch;

/**
 * Puts the heights of a file that holds a series for each point of a pass, as X-TRACK's do, back in the order in which
 * they were measured. Fits rely on that order to see which heights share an overflight, and so an error.
 */
final class RepeatTrack {
    private RepeatTrack() {}

    /** Hands on a batch for each cycle, in order of time. {@code all} holds one point after another, each with every cycle. */
    static void byCycle(HeightBatch all, int cycles, Consumer<HeightBatch> sink) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            int[] rows = IntStream.iterate(cycle, row -> row < all.size(), row -> row + cycles)
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> all.time()[row]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            sink.accept(all.select(all.group(), rows));
        }
    }
}
