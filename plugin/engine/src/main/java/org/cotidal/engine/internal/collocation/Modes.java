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
 * A patch's observations in the basis where both signal and noise are uncorrelated: the Karhunen-Loeve modes. Every
 * channel shares the basis, so once it is found, estimating covariances and filtering cost next to nothing.
 *
 * <p>The observations l are the weighted means of the patch's clusters. K and N are their signal and noise covariances
 * at unit scale, propagated from the samples' through those means, and K has a large constant added for the unknown
 * mean. With k(P) the signal covariances between a target P and the observations:
 *
 * <pre>
 * K v(i) = lambda(i) N v(i),  v(i)' N v(i) = 1          the generalised eigenproblem
 * y(i)        = v(i)' l                                 data
 * phi(i, P)   = v(i)' k(P) / lambda(i)                  shapes
 * omission(P) = K(P, P) - sum of lambda(i) phi(i, P)^2
 * </pre>
 *
 * It is solved as the ordinary eigenproblem of W K W', where W whitens N by its Cholesky factor. Mode 0 is the patch's
 * mean, and the rest run from smooth to rough.
 *
 * @param eigenvalues lambda, falling: each mode's signal variance, for a signal and a noise of unit scale
 * @param data for each channel, each mode's coefficient, in units of the channel's typical error
 * @param shapes {@code shapes[i][t]} is mode i at target t; a row runs on past the targets, with numbers of no use
 * @param omission at each target, the signal's variance that no mode accounts for
 * @param noiseLogDeterminant ln |N|
 */
record Modes(
        double[] eigenvalues,
        List<Coefficients> data,
        double[][] shapes,
        double[] omission,
        double noiseLogDeterminant) {
    /**
     * Added to the signal's covariance, whose own variance is near one. That is large enough to make the mean a mode of
     * its own, as in ordinary kriging, and costs only four digits.
     */
    static final double MEAN_VARIANCE = 1e4;

    /** Modes weaker than this share of the strongest are lost in rounding, and may even come out negative. */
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
        // Only the upper triangle of the noise is filled, which is all that its factoring reads.
        double[][] signal = new double[size][size];
        double[][] noise = new double[size][size];
        // A row for each cluster: k(P) for every target, then the in-phase and quadrature part of every channel.
        double[][] columns = new double[size][targets.length + 2 * channels];
        for (int i = 0; i < size; i++) {
            for (int a : patch.clusters()[i]) {
                Place place = patch.places().get(a);
                Sample sample = patch.samples().get(a);
                for (int j = i; j < size; j++) {
                    for (int b : patch.clusters()[j]) {
                        Place other = patch.places().get(b);
                        double share = shares[a] * shares[b];
                        signal[i][j] += share * (kernel.applyAsDouble(place, other) + MEAN_VARIANCE);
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
                    columns[i][t] += shares[a] * (kernel.applyAsDouble(place, targets[t]) + MEAN_VARIANCE);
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
                .mapToDouble(place -> kernel.applyAsDouble(place, place) + MEAN_VARIANCE)
                .toArray();
        return unpack(SymmetricEigen.diagonalise(turned, columns), columns, variances, whitening.logDeterminant());
    }

    /** Takes over {@code columns}, whose rows are by now modes, and {@code omission}, which comes as K(P, P). */
    private static Modes unpack(double[] computed, double[][] columns, double[] omission, double noiseLogDeterminant) {
        int targets = omission.length;
        double[] eigenvalues = Arrays.stream(computed)
                .map(value -> Math.max(value, WEAKEST * computed[0]))
                .toArray();

        for (int i = 0; i < eigenvalues.length; i++) {
            for (int t = 0; t < targets; t++) {
                omission[t] -= columns[i][t] * columns[i][t] / eigenvalues[i];
                columns[i][t] /= eigenvalues[i];
            }
        }
        List<Coefficients> data = new ArrayList<>();
        for (int c = targets; c < columns[0].length; c += 2) {
            data.add(new Coefficients(column(columns, c), column(columns, c + 1)));
        }
        return new Modes(eigenvalues, data, columns, omission, noiseLogDeterminant);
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
