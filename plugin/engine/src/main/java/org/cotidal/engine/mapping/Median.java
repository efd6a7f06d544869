package org.cotidal.engine.mapping;

import java.util.Arrays;

/** The middle value. */
final class Median {
    private Median() {}

    /** The upper median of one or more values. */
    static double of(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
