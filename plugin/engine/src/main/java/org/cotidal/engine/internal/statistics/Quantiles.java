package org.cotidal.engine.internal.statistics;

import java.util.Arrays;

/** A sample, sorted once and asked for several quantiles. Each is one of the values; none is interpolated. */
public final class Quantiles {
    private final double[] sorted;

    private Quantiles(double[] sorted) {
        this.sorted = sorted;
    }

    /** Sorts a copy of the values. NaN counts as the largest. Quantiles need at least one value. */
    public static Quantiles of(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return new Quantiles(sorted);
    }

    public int size() {
        return sorted.length;
    }

    /** The value that has floor(share n) of the n values below it; the largest for a share of 1. */
    public double at(double share) {
        return sorted[rank(share)];
    }

    /** The value that has floor(share n) of the n values above it: the mirror image of {@link #at}. */
    public double fromTop(double share) {
        return sorted[sorted.length - 1 - rank(share)];
    }

    public double median() {
        return at(0.5);
    }

    public double interquartileRange() {
        return at(0.75) - at(0.25);
    }

    private int rank(double share) {
        return Math.min(sorted.length - 1, (int) (share * sorted.length));
    }
}
