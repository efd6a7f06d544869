package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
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

    /**
     * Fits the components of one record, which share their times and so their weights: a sample is as far from the fit
     * as its farthest component.
     */
    static List<Reweighting> of(List<Design> designs, List<double[][]> grams, Unknowns unknowns, Progress progress) {
        int parts = designs.size();
        List<Reweighting> fits = IntStream.range(0, parts)
                .mapToObj(k -> none(designs.get(k), grams.get(k), unknowns))
                .toList();
        int size = fits.get(0).weights.length;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] distances = new double[size];
            for (int k = 0; k < parts; k++) {
                double[] residuals =
                        residuals(designs.get(k), fits.get(k).solution.coefficients(), progress.silent());
                double scale = scale(residuals) * Math.sqrt((double) size / (size - unknowns.count()));
                Arrays.setAll(distances, i -> Math.max(distances[i], Math.abs(residuals[i]) / scale));
            }
            double[] weights = new double[size];
            double change = 0;
            double sum = 0;
            double slope = 0;
            for (int i = 0; i < size; i++) {
                double distance = distances[i];
                weights[i] = weight(distance);
                change = Math.max(change, Math.abs(weights[i] - fits.get(0).weights[i]));
                sum += weights[i];
                double farthest = distance <= TRUSTED ? 1 : distance < REJECTED ? -TRUSTED / (REJECTED - TRUSTED) : 0;
                slope += (farthest + (parts - 1) * weights[i]) / parts;
            }
            if (change < SETTLED) {
                break;
            }
            double inflation = sum * size / (slope * slope);
            fits = IntStream.range(0, parts)
                    .mapToObj(k -> reduced(designs.get(k), grams.get(k), weights, progress.silent()))
                    .map(gram -> new Reweighting(unknowns.solve(gram), weights, inflation))
                    .toList();
            progress.report(1 - Math.pow(0.75, round + 1), "Weighing outliers");
        }
        return fits;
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
