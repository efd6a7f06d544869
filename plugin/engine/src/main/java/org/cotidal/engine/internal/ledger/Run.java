package org.cotidal.engine.internal.ledger;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.cotidal.engine.Archive;
import org.jspecify.annotations.Nullable;

/**
 * The times and places of consecutive heights of one instrument, in about a hundred bytes. Slot k stands at the time
 * {@code start + k step}. The place is a cubic in u = (time - start) / (end - start), and a constant for a gauge.
 *
 * @param gaps the slots that have no height; null when there are none
 * @param path the coefficients of 1, u, u^2 and u^3 for the longitude, and then for the latitude
 * @param cosine that of the latitude in the middle
 * @param reach degrees of arc: how far from the path a copy of one of the heights can lie
 */
record Run(double start, double step, int slots, @Nullable BitSet gaps, float[] path, float cosine, float reach) {
    /** The coefficients of each coordinate. */
    static final int TERMS = 4;

    double end() {
        return start + (slots - 1) * step;
    }

    boolean isFixed() {
        return reach <= (float) Tolerance.PLACE;
    }

    double firstLatitude() {
        return path[TERMS];
    }

    boolean holds(double time, double lon, double lat) {
        long slot = Math.round((time - start) / step);
        return slot >= 0
                && slot < slots
                && Math.abs(time - start - slot * step) <= Tolerance.time(step)
                && (gaps == null || !gaps.get((int) slot))
                && squaredMiss(path, cosine, (time - start) / (end() - start), lon, lat) <= (double) reach * reach;
    }

    /** The square of the arc, in degrees, between a place and a path at {@code u}. */
    static double squaredMiss(float[] path, double cosine, double u, double lon, double lat) {
        return Tolerance.squaredArc(
                lon - (path[0] + u * (path[1] + u * (path[2] + u * path[3]))),
                lat - (path[4] + u * (path[5] + u * (path[6] + u * path[7]))),
                cosine);
    }

    /** The gaps are written as the slots at which each begins and ends, or as bits if that is shorter. */
    void writeTo(Archive.Writer out) {
        BitSet bits = gaps == null ? new BitSet(0) : gaps;
        long[] words = bits.toLongArray();
        LongStream.Builder found = LongStream.builder();
        for (int from = bits.nextSetBit(0); from >= 0; from = bits.nextSetBit(bits.nextClearBit(from))) {
            found.add((long) from << Integer.SIZE | bits.nextClearBit(from));
        }
        long[] ranges = found.build().toArray();
        boolean asRanges = ranges.length <= words.length;
        float[] numbers = Arrays.copyOf(path, path.length + 2);
        numbers[path.length] = cosine;
        numbers[path.length + 1] = reach;
        out.doubles(start, step);
        out.floats(numbers);
        out.count((long) (asRanges ? ranges.length : -words.length) << Integer.SIZE | slots);
        Arrays.stream(asRanges ? ranges : words).forEach(out::count);
    }

    static Run readFrom(Archive.Reader in) {
        double[] times = in.doubles();
        float[] numbers = in.floats();
        long sizes = in.count();
        long[] stored = new long[Math.abs((int) (sizes >> Integer.SIZE))];
        Arrays.setAll(stored, i -> in.count());
        BitSet gaps = sizes < 0 ? BitSet.valueOf(stored) : new BitSet(0);
        for (int i = 0; sizes >= 0 && i < stored.length; i++) {
            gaps.set((int) (stored[i] >> Integer.SIZE), (int) stored[i]);
        }
        return new Run(
                times[0],
                times[1],
                (int) sizes,
                gaps.isEmpty() ? null : gaps,
                Arrays.copyOf(numbers, 2 * TERMS),
                numbers[2 * TERMS],
                numbers[2 * TERMS + 1]);
    }
}
