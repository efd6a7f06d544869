package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.internal.statistics.OutlierLimits;

/**
 * A robust fit, by iteratively reweighted least squares with Hampel's redescending weights.
 *
 * <p>A height within 2.5 robust standard deviations (1.4826 median absolute residuals) keeps its whole weight, and one
 * beyond 6 has none. Few heights are between, so each round only takes their rows off the normal equations, and a
 * record without outliers loses under 1 % of its precision.
 *
 * @param weights from 0 to 1, for each sample
 * @param inflation what the variance from the weighted residuals must be multiplied by (Huber's sandwich)
 */
record Reweighting(Unknowns.Solution solution, double[] weights, double inflation) {
    private static final double TRUSTED = OutlierLimits.SERIES_TRUSTED;
    private static final double REJECTED = OutlierLimits.SERIES_REJECTED;
    private static final int MOST_ROUNDS = 30;
    private static final double SETTLED = 0.02;

    /** Keeps a term solvable when all of its heights are rejected. */
    private static final double LEAST_WEIGHT = 1e-10;

    /** Metres: residuals below this are rounding. */
    private static final double LEAST_SCALE = 1e-6;

    /** The plain fit, in which every height has its whole weight. */
    static Reweighting none(Design design, double[][] gram, Unknowns unknowns) {
        double[] weights = new double[design.samples().size()];
        Arrays.fill(weights, 1);
        return new Reweighting(unknowns.solve(gram), weights, 1);
    }

    static Reweighting of(Design design, double[][] gram, Unknowns unknowns, Progress progress) {
        Reweighting fit = none(design, gram, unknowns);
        int size = fit.weights.length;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] residuals = residuals(design, fit.solution.coefficients(), progress.silent());
            double scale = scale(residuals) * Math.sqrt((double) size / (size - unknowns.count()));
            double[] weights = new double[size];
            double change = 0;
            double sum = 0;
            double slope = 0;
            for (int i = 0; i < size; i++) {
                double distance = Math.abs(residuals[i]) / scale;
                weights[i] = weight(distance);
                change = Math.max(change, Math.abs(weights[i] - fit.weights[i]));
                sum += weights[i];
                slope += distance <= TRUSTED ? 1 : distance < REJECTED ? -TRUSTED / (REJECTED - TRUSTED) : 0;
            }
            if (change < SETTLED) {
                break;
            }
            fit = new Reweighting(
                    unknowns.solve(reduced(design, gram, weights, progress.silent())),
                    weights,
                    sum * size / (slope * slope));
            progress.report(1 - Math.pow(0.75, round + 1), "Weighing outliers");
        }
        return fit;
    }

    /** The robust standard deviation of residuals. */
    static double scale(double[] residuals) {
        return Math.max(LEAST_SCALE, Median.robustSigma(residuals, 0));
    }

    /** How many heights were given no weight. */
    int rejected() {
        int count = 0;
        for (double weight : weights) {
            count += weight == 0 ? 1 : 0;
        }
        return count;
    }

    private static double weight(double distance) {
        return distance <= TRUSTED ? 1 : Math.max(0, TRUSTED / distance * (REJECTED - distance) / (REJECTED - TRUSTED));
    }

    private static double[] residuals(Design design, double[] coefficients, Progress progress) {
        double[] residuals = new double[design.samples().size()];
        design.scan(
                progress,
                "",
                () -> residuals,
                (all, block) -> System.arraycopy(block.residuals(coefficients), 0, all, block.first(), block.count()));
        return residuals;
    }

    private static double[][] reduced(Design design, double[][] gram, double[] weights, Progress progress) {
        double[] lost = new double[weights.length];
        Arrays.setAll(lost, i -> 1 - Math.max(LEAST_WEIGHT, weights[i]));
        int[] doubted = IntStream.range(0, lost.length).filter(i -> lost[i] > 0).toArray();
        double[][] reduced = new Design(design.samples().subset(doubted, lost), design.waves()).gram(progress);
        for (int i = 0; i < gram.length; i++) {
            for (int j = 0; j < gram.length; j++) {
                reduced[i][j] = gram[i][j] - reduced[i][j];
            }
        }
        return reduced;
    }
}
