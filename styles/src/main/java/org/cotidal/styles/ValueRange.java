package org.cotidal.styles;

import java.util.Arrays;

/**
 * Where a layer's values lie. Tides have long tails, so the classes are fitted to the bulk.
 *
 * @param least the smallest value
 * @param low the 2nd percentile
 * @param high the 98th percentile
 * @param greatest the largest value
 */
public record ValueRange(double least, double low, double high, double greatest) {
    /** The most values that are sorted to find the percentiles. */
    private static final int SAMPLE = 200_000;

    private static final double TAIL = 0.02;

    public ValueRange {
        if (!(least <= low && low <= high && high <= greatest && Double.isFinite(greatest - least))) {
            throw new IllegalArgumentException("Not a range: " + least + ", " + low + ", " + high + ", " + greatest);
        }
    }

    /** The range of the finite values among these; 0 to 1 when there is none. */
    public static ValueRange of(float[] values) {
        int count = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (float value : values) {
            if (Float.isFinite(value)) {
                count++;
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        if (count == 0) {
            return new ValueRange(0, 0, 1, 1);
        }
        int stride = (count - 1) / SAMPLE + 1;
        float[] sample = new float[(count - 1) / stride + 1];
        int seen = 0;
        for (float value : values) {
            if (Float.isFinite(value)) {
                sample[seen++ / stride] = value;
            }
        }
        Arrays.sort(sample);
        int tail = (int) (TAIL * sample.length);
        return new ValueRange(least, sample[tail], sample[sample.length - 1 - tail], greatest);
    }

    /** A range that holds both, for layers or times that share a style. */
    public ValueRange union(ValueRange other) {
        return new ValueRange(
                Math.min(least, other.least),
                Math.min(low, other.low),
                Math.max(high, other.high),
                Math.max(greatest, other.greatest));
    }
}
