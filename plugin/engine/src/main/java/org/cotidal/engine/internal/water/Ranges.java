package org.cotidal.engine.internal.water;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A covariance by distance: a sum of exponentials, each with its range and its variance. Along a channel an exponential
 * gives straight lines between stations, as a surveyor would draw them, and it never overshoots.
 *
 * @param metres the ranges, the shortest first. An infinite one is shared by all places, even those that no water joins
 */
public record Ranges(double[] metres, double[] variances) {
    /** How far the logarithm of a variance is expected to lie from its first guess. */
    private static final double SPREAD = 1.5;

    /** The steps by which those logarithms are tried. */
    private static final double[] STEPS = {1, 0.5, 0.25};

    private static final int MOST_ROUNDS = 20;

    public double covariance(double distance) {
        double sum = 0;
        for (int k = 0; k < metres.length; k++) {
            sum += Double.isInfinite(metres[k]) ? variances[k] : variances[k] * fade(distance / metres[k]);
        }
        return sum;
    }

    /** exp(-x), which is not worth working out once it is negligible. */
    public static double fade(double x) {
        return x < 15 ? Math.exp(-x) : 0;
    }

    /** The same with a total variance of one. */
    public Ranges normalised() {
        double total = covariance(0);
        return new Ranges(
                metres,
                Arrays.stream(variances).map(variance -> variance / total).toArray());
    }

    Ranges times(int range, double factor) {
        double[] changed = variances.clone();
        changed[range] *= factor;
        return new Ranges(metres, changed);
    }

    /**
     * The most probable variances, with these as the first guess. A few stations move them little.
     *
     * @param misfit minus twice the logarithm of the likelihood
     */
    public Ranges fitted(ToDoubleFunction<Ranges> misfit) {
        Ranges best = this;
        double least = misfit.applyAsDouble(this);
        for (double step : STEPS) {
            boolean better = true;
            for (int round = 0; better && round < MOST_ROUNDS; round++) {
                better = false;
                for (int move = 0; move < 2 * metres.length; move++) {
                    Ranges tried = best.times(move / 2, Math.exp(move % 2 == 0 ? step : -step));
                    double cost = misfit.applyAsDouble(tried) + surprise(tried);
                    if (cost < least) {
                        least = cost;
                        best = tried;
                        better = true;
                    }
                }
            }
        }
        return best;
    }

    private double surprise(Ranges other) {
        return IntStream.range(0, metres.length)
                .mapToDouble(k -> Math.pow(Math.log(other.variances[k] / variances[k]) / SPREAD, 2))
                .sum();
    }

    /**
     * These, with more variance at the shortest range if the stations' distances need it. Where water runs round islands,
     * a covariance of the distance by water need not be positive definite, and near that limit a surface would swing wildly.
     */
    public Ranges safeFor(double[][] distances) {
        Ranges safe = this;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Ranges weaker = safe.times(0, 0.5);
            if (Kriging.factor(distances.length, (i, j) -> weaker.covariance(distances[i][j]))
                    .isPresent()) {
                break;
            }
            safe = safe.times(0, 2);
        }
        return safe;
    }
}
