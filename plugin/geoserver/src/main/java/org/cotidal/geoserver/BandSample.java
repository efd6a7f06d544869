package org.cotidal.geoserver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cotidal.styles.ValueRange;

/** Finds the range of a band that is seen a strip at a time: its extremes, and percentiles from evenly spaced values. */
final class BandSample {
    /** As many as {@link ValueRange} would sort. When they are full, every other one goes. */
    private static final int MOST = 200_000;

    private final float[] kept = new float[MOST];
    private int count;
    private int stride = 1;
    private int untilNext;
    private float least = Float.POSITIVE_INFINITY;
    private float greatest = Float.NEGATIVE_INFINITY;

    void add(float[] values) {
        for (float value : values) {
            if (Float.isFinite(value)) {
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
                if (untilNext-- == 0) {
                    keep(value);
                }
            }
        }
    }

    private void keep(float value) {
        if (count == MOST) {
            count = MOST / 2;
            stride *= 2;
            for (int i = 0; i < count; i++) {
                kept[i] = kept[2 * i];
            }
        }
        kept[count++] = value;
        untilNext = stride - 1;
    }

    boolean isEmpty() {
        return count == 0;
    }

    double mean() {
        return IntStream.range(0, count).mapToDouble(i -> kept[i]).average().orElse(0);
    }

    ValueRange range() {
        ValueRange bulk = ValueRange.of(Arrays.copyOf(kept, count));
        return isEmpty() ? bulk : new ValueRange(least, bulk.low(), bulk.high(), greatest);
    }
}
