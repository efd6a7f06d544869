package org.cotidal.engine.internal.statistics;

import java.util.Arrays;

/** The middle value. */
public final class Median {
    private Median() {}

    /** The upper median of one or more values. */
    public static double of(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
