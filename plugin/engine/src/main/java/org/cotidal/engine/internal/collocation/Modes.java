package org.cotidal.engine.internal.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.SymmetricEigen;
import org.cotidal.engine.internal.gridding.Sample;

/**
 * A patch's samples in the basis where both signal and noise are uncorrelated: the generalised eigenvectors of their
 * covariance matrices (the Karhunen-Loeve modes). Every channel shares the basis, so once it is found, estimating
 * covariances and filtering cost next to nothing. Mode 0 is the patch's mean, and the rest run from smooth to rough.
 *
 * @param strengths each mode's signal variance, for a signal and a noise of unit variance
 * @param data for each channel, each mode's coefficient, in units of the channel's typical error
 * @param shapes for each mode, its value at each target
 * @param unseen at each target, the signal's variance that no mode accounts for
 * @param logNoise the log-determinant of the noise's covariance matrix
 */
record Modes(double[] strengths, List<Coefficients> data, double[][] shapes, double[] unseen, double logNoise) {
    /** A constant added to the signal's covariance, large enough to make the mean a mode of its own. */
    static final double MEAN = 1e4;

    /** Modes weaker than this share of the strongest are lost in rounding. */
    private static final double WEAKEST = 1e-14;

    /** One channel's complex coefficient of each mode. */
    record Coefficients(double[] real, double[] imaginary) {
        double power(int mode) {
            return real[mode] * real[mode] + imaginary[mode] * imaginary[mode];
        }
    }

    /**
     * Finds the modes.
     *
     *
     * @param offset metres taken from the real part of every sample
     * @param places where the modes' values are wanted
     */
    static Modes of(Patch patch, Calibration calibration, double offset, List<Place> places) {
        Covariance covariance = calibration.covariance();
        double[] units = calibration.units();
        Place[] targets = places.toArray(Place[]::new);
        ToDoubleBiFunction<Place, Place> kernel = covariance.signal();
        int size = patch.clusters().length;
        int channels = units.length;
        double[] sigmas = patch.samples().stream()
                .mapToDouble(sample -> relativeError(sample, calibration.formal()))
                .toArray();
        double[] shares = shares(patch, sigmas);
        double[][] signal = new double[size][size];
        double[][] noise = new double[size][size];
        double[][] columns = new double[size][targets.length + 2 * channels];
        for (int i = 0; i < size; i++) {
            for (int a : patch.clusters()[i]) {
                Place place = patch.places().get(a);
                Sample sample = patch.samples().get(a);
                for (int j = i; j < size; j++) {
                    for (int b : patch.clusters()[j]) {
                        Place other = patch.places().get(b);
                        double share = shares[a] * shares[b];
                        signal[i][j] += share * (kernel.applyAsDouble(place, other) + MEAN);
                        if (a == b
                                || (sample.alongTrack()
                                        && patch.samples().get(b).alongTrack())) {
                            noise[i][j] += share
                                    * sigmas[a]
                                    * sigmas[b]
                                    * (a == b ? 1 : covariance.noise(place.squaredDistance(other)));
                        }
                    }
                    signal[j][i] = signal[i][j];
                }
                for (int t = 0; t < targets.length; t++) {
                    columns[i][t] += shares[a] * (kernel.applyAsDouble(place, targets[t]) + MEAN);
                }
                for (int c = 0; c < channels; c++) {
                    columns[i][targets.length + 2 * c] +=
                            shares[a] * (sample.values().get(c).inPhase() - offset) / units[c];
                    columns[i][targets.length + 2 * c + 1] +=
                            shares[a] * sample.values().get(c).quadrature() / units[c];
                }
            }
        }
        Cholesky whitening = Cholesky.factor(noise, Progress.NONE).orElseThrow();
        whitening.whitenColumns(columns, Progress.NONE);
        whitening.whitenColumns(signal, Progress.NONE);
        double[][] turned = transpose(signal);
        whitening.whitenColumns(turned, Progress.NONE);
        double[] variances = places.stream()
                .mapToDouble(place -> kernel.applyAsDouble(place, place) + MEAN)
                .toArray();
        return unpack(SymmetricEigen.diagonalise(turned, columns), columns, variances, whitening.logDeterminant());
    }

    private static Modes unpack(double[] eigenvalues, double[][] columns, double[] unseen, double logNoise) {
        int targets = unseen.length;
        double[] strengths = Arrays.stream(eigenvalues)
                .map(value -> Math.max(value, WEAKEST * eigenvalues[0]))
                .toArray();

        for (int i = 0; i < strengths.length; i++) {
            for (int t = 0; t < targets; t++) {
                unseen[t] -= columns[i][t] * columns[i][t] / strengths[i];
                columns[i][t] /= strengths[i];
            }
        }
        List<Coefficients> data = new ArrayList<>();
        for (int c = targets; c < columns[0].length; c += 2) {
            data.add(new Coefficients(column(columns, c), column(columns, c + 1)));
        }
        return new Modes(strengths, data, columns, unseen, logNoise);
    }

    /** A sample's stated error over the typical one, as the root mean square over the channels. */
    private static double relativeError(Sample sample, double[] typical) {
        double sum = 0;
        for (int c = 0; c < typical.length; c++) {
            sum += Math.pow(sample.values().get(c).error() / typical[c], 2);
        }
        return Math.sqrt(sum / typical.length);
    }

    /** Each sample's share of its cluster's weighted mean. */
    private static double[] shares(Patch patch, double[] sigmas) {
        double[] shares = new double[sigmas.length];
        for (int[] cluster : patch.clusters()) {
            double total = Arrays.stream(cluster)
                    .mapToDouble(a -> 1 / (sigmas[a] * sigmas[a]))
                    .sum();
            for (int a : cluster) {
                shares[a] = 1 / (sigmas[a] * sigmas[a] * total);
            }
        }
        return shares;
    }

    private static double[] column(double[][] matrix, int j) {
        return Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray();
    }

    private static double[][] transpose(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToObj(j -> column(matrix, j))
                .toArray(double[][]::new);
    }
}
