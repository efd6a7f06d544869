package org.cotidal.engine.internal.datums;

import java.util.stream.IntStream;

/**
 * A tidal datum for one set of parts, and how it changes with them. A datum is a mean of heights at turns of the tide,
 * where a change of time does nothing to first order; so its slope is the mean of the terms at those turns.
 *
 * @param height metres above the mean
 * @param slope its derivative by each part
 */
record Tangent(double[] parts, double height, double[] slope) {
    /** The datum for other parts that are close to these. */
    double at(double[] other) {
        double sum = height;
        for (int k = 0; k < parts.length; k++) {
            sum += slope[k] * (other[k] - parts[k]);
        }
        return sum;
    }

    Tangent midway(Tangent other) {
        return new Tangent(
                parts,
                (height + other.height) / 2,
                IntStream.range(0, slope.length)
                        .mapToDouble(k -> (slope[k] + other.slope[k]) / 2)
                        .toArray());
    }
}
