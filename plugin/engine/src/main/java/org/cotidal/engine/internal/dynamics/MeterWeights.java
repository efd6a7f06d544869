package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;

/**
 * Weighs what current stations observed against what the fit knew of those values. Each station's own error follows
 * Student's t, so one that stands in an eddy, or in a channel that the depths lack, pulls little. Vectors are complex, and
 * matrices are their real form.
 */
final class MeterWeights {
    /** The degrees of freedom of the t distribution. */
    private static final double FREEDOM = 3;

    private static final int ROUNDS = 4;

    private final int[] starts;
    private final double[] noise;
    private final double[] misfits;
    private double[][] inverse;

    /**
     * Finds the weights.
     *
     * @param covariance that of the fit's errors in the values
     * @param variances those of the values' own errors, as they are expected to be
     * @param starts where each station's numbers begin, and where the last one's end
     * @param misfits the values less the fit's
     */
    MeterWeights(double[][] covariance, double[] variances, int[] starts, double[] misfits, Progress progress) {
        this.starts = starts;
        this.misfits = misfits;
        noise = variances.clone();
        inverse = invert(covariance, progress);
        for (int round = 0; round < ROUNDS; round++) {
            double[] weights = weigh(misfits);
            for (int station = 0; station + 1 < starts.length; station++) {
                double found = 0;
                double expected = 0;
                for (int k = starts[station]; k < starts[station + 1]; k++) {
                    found += Math.pow(weights[k] * noise[k], 2) / variances[k];
                    expected += inverse[k][k] * noise[k];
                }
                for (int k = starts[station]; k < starts[station + 1]; k++) {
                    noise[k] = variances[k] * (FREEDOM + found) / (FREEDOM + expected);
                }
            }
            inverse = invert(covariance, progress);
        }
    }

    private double[][] invert(double[][] covariance, Progress progress) {
        double[][] sum = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < sum.length; k++) {
            sum[k][k] += noise[k];
        }
        return Cholesky.factor(sum, progress.silent()).orElseThrow().inverse();
    }

    /** The inverse of the misfits' covariance, times some misfits. */
    double[] weigh(double[] values) {
        double[] weights = new double[values.length];
        Rows.add(weights, values, inverse, inverse.length);
        return weights;
    }

    /** The variance that a value's own error was found to have. */
    double noise(int number) {
        return noise[number];
    }

    /** For each value, its misfit in a fit without its station. */
    double[] withheld() {
        double[] misses = weigh(misfits);
        for (int station = 0; station + 1 < starts.length; station++) {
            int from = starts[station];
            int to = starts[station + 1];
            double[][] own = Arrays.stream(inverse, from, to)
                    .map(row -> Arrays.copyOfRange(row, from, to))
                    .toArray(double[][]::new);
            double[] miss =
                    Cholesky.factor(own, Progress.NONE).orElseThrow().solve(Arrays.copyOfRange(misses, from, to));
            System.arraycopy(miss, 0, misses, from, miss.length);
        }
        return misses;
    }
}
