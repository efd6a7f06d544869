package org.cotidal.engine.mapping;

import java.util.List;
import java.util.stream.Stream;

/**
 * The shapes of the signal's and the noise's covariance functions. Their sizes are estimated in each patch.
 *
 * @param length the Matern length of the signal, metres
 * @param smooth whether the signal is Matern 5/2 rather than 3/2
 * @param shared the share of an along-track sample's error variance that it has in common with its neighbours
 * @param eddy the distance at which that share has fallen to 1/e, metres
 */
record Covariance(double length, boolean smooth, double shared, double eddy) {
    double signal(double squaredDistance) {
        double r = Math.sqrt((smooth ? 5 : 3) * squaredDistance) / length;
        return (1 + r + (smooth ? r * r / 3 : 0)) * Math.exp(-r);
    }

    /** The correlation of the errors of two different along-track samples. */
    double noise(double squaredDistance) {
        double r = squaredDistance / (eddy * eddy);
        return r > 16 ? 0 : shared * Math.exp(-r);
    }

    /** The shapes one step away, for a search. */
    List<Covariance> neighbours() {
        return Stream.of(
                        new Covariance(length * 2, smooth, shared, eddy),
                        new Covariance(length / 2, smooth, shared, eddy),
                        new Covariance(smooth ? length * 2 : length / 2, !smooth, shared, eddy),
                        new Covariance(length, smooth, 1 - (1 - shared) / 2, eddy),
                        new Covariance(length, smooth, 1 - (1 - shared) * 2, eddy),
                        new Covariance(length, smooth, shared, eddy * Math.sqrt(2)),
                        new Covariance(length, smooth, shared, eddy / Math.sqrt(2)))
                .filter(Covariance::plausible)
                .toList();
    }

    private boolean plausible() {
        return length >= 20_000
                && length <= 4_000_000
                && shared >= 0
                && shared < 0.97
                && eddy >= 30_000
                && eddy <= 300_000;
    }
}
