package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The different heights that a gauge read, in ascending order, and how often it read each.
 *
 * <p>A fault that repeats one value counts once among them, so it cannot pass for the bulk of the record.
 */
record Histogram(double[] value, int[] count) {
    /** Fibonacci hashing: 2^64 over the golden ratio. */
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** Counts in a hash table, since a long record has few different heights and sorting them all would be slow. */
    static Histogram of(double[] heights) {
        double[] keys = new double[4 * Integer.highestOneBit(heights.length + 1)];
        int[] counts = new int[keys.length];
        double[] values = new double[heights.length];
        int size = 0;
        for (double height : heights) {
            int slot = slot(keys, counts, height + 0.0);
            if (counts[slot]++ == 0) {
                keys[slot] = height + 0.0;
                values[size++] = height + 0.0;
            }
        }
        double[] value = Arrays.copyOf(values, size);
        Arrays.sort(value);
        int[] count = new int[size];
        Arrays.setAll(count, i -> counts[slot(keys, counts, value[i])]);
        return new Histogram(value, count);
    }

    int size() {
        return value.length;
    }

    /** The usual distance between neighbouring values in the middle half: the resolution, in a long record. */
    double spacing() {
        return size() < 2 ? 0 : spread() / Math.max(1, 3 * size() / 4 - size() / 4);
    }

    /** The interquartile range of the values, which is about half their range. */
    double spread() {
        return value[3 * size() / 4] - value[size() / 4];
    }

    /** The rows whose heights lie from one value to another. */
    static BitSet rows(Gauge gauge, double least, double greatest) {
        BitSet rows = new BitSet();
        for (int i = 0; i < gauge.size(); i++) {
            if (gauge.height()[i] >= least && gauge.height()[i] <= greatest) {
                rows.set(gauge.row()[i]);
            }
        }
        return rows;
    }

    private static int slot(double[] keys, int[] counts, double key) {
        int slot = (int) ((Double.doubleToRawLongBits(key) * MIXER) >>> Long.numberOfLeadingZeros(keys.length - 1L));
        while (counts[slot] > 0 && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }
}
