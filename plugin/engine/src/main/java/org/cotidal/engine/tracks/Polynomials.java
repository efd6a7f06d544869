package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;

/**
 * Polynomials of every order up to a highest one, fitted to the complex constants along a segment.
 *
 * <p>A plain fit takes up part of the internal tide, chiefly at the ends, and plain cross-validation then prefers an
 * order high enough to follow it, since neighbours share it. So the fit is by generalised least squares, with the
 * internal tide as noise that has a flat spectrum between 0.15 and 0.65 of the cut-off wavelength, beside each point's
 * own error. Whitening by that covariance makes the observations independent, and each is then left out in turn.
 * Chebyshev polynomials in distance, orthogonalised one after another, keep high orders well conditioned.
 */
final class Polynomials {
    private static final double SHORTEST = 0.15;
    private static final double LONGEST = 0.65;

    /** The least white noise, as a share of the internal tide: nothing in the sea is band-limited more exactly. */
    private static final double LEAST_NOISE = 0.15;

    /** With more points the covariance is too dear, and the ends too small a part to need it. */
    private static final int MOST_CORRELATED = 1000;

    /** An order is as good as the best when its squared error is within this many parts in the number of points. */
    private static final double TOLERANCE = 2;

    private final List<double[][]> fits = new ArrayList<>();
    private final List<Double> errors = new ArrayList<>();
    private final int size;

    /** Fits orders 0 to {@code highest}, or to the last that the points determine; {@code cutOff} is in metres. */
    Polynomials(Profile profile, int highest, double cutOff, Progress progress) {
        size = profile.size();
        double rough = profile.rmsFrom(LowPass.of(profile, cutOff, progress));
        double[] noise = profile.noise(Math.max(1e-6, LEAST_NOISE * rough));
        double usual = Math.max(profile.usualError(), Math.max(1e-6, LEAST_NOISE * rough));
        UnaryOperator<double[]> whiten = whitener(profile, noise, rough, cutOff, progress);
        double[][] residuals = {whiten.apply(profile.parts()[0]), whiten.apply(profile.parts()[1])};
        double[][] fit = new double[2][size];
        double[] leverage = new double[size];
        List<double[][]> basis = new ArrayList<>();
        for (int order = 0; order <= highest; order++) {
            double[] plain = chebyshev(profile, order);
            double[] white = whiten.apply(plain);
            if (!orthonormalise(white, plain, basis)) {
                break;
            }
            fit = new double[][] {fit[0].clone(), fit[1].clone()};
            double squares = 0;
            Arrays.setAll(leverage, i -> leverage[i] + white[i] * white[i]);
            for (int part = 0; part < 2; part++) {
                double coefficient = Rows.dot(white, residuals[part], white.length);
                add(residuals[part], -coefficient, white);
                add(fit[part], coefficient, plain);
                for (int i = 0; i < size; i++) {
                    squares += Math.pow(residuals[part][i] / Math.max(1e-9, 1 - leverage[i]), 2);
                }
            }
            fits.add(fit);
            errors.add(usual * Math.sqrt(squares / (2 * size)));
        }
    }

    int highest() {
        return fits.size() - 1;
    }

    double[][] fit(int order) {
        return fits.get(order);
    }

    /** The root mean square of the left-out whitened residuals, scaled to metres by the usual error of a point. */
    double crossValidationError(int order) {
        return errors.get(order);
    }

    /** The lowest order that does as well as any. */
    int chosen() {
        double allowed = Collections.min(errors) * Math.sqrt(1 + TOLERANCE / size);
        return IntStream.rangeClosed(0, highest())
                .filter(order -> errors.get(order) <= allowed)
                .findFirst()
                .orElseThrow();
    }

    private static UnaryOperator<double[]> whitener(
            Profile profile, double[] noise, double rough, double cutOff, Progress progress) {
        int size = profile.size();
        if (size > MOST_CORRELATED) {
            return values -> IntStream.range(0, size)
                    .mapToDouble(i -> values[i] / noise[i])
                    .toArray();
        }
        double high = 2 * Math.PI / (SHORTEST * cutOff);
        double low = 2 * Math.PI / (LONGEST * cutOff);
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                double lag = profile.distances()[j] - profile.distances()[i];
                double correlation = lag == 0 ? 1 : (Math.sin(high * lag) - Math.sin(low * lag)) / ((high - low) * lag);
                covariance[i][j] = rough * rough * correlation;
            }
            covariance[i][i] += noise[i] * noise[i];
        }
        return Cholesky.factor(covariance, progress.silent()).orElseThrow()::whiten;
    }

    private static double[] chebyshev(Profile profile, int order) {
        double length = Math.max(1, profile.length());
        return Arrays.stream(profile.distances())
                .map(distance -> Math.cos(order * Math.acos(Math.min(1, 2 * distance / length - 1))))
                .toArray();
    }

    /** Makes a whitened polynomial orthonormal to the basis, does the same to its plain values, and adds the pair. */
    private static boolean orthonormalise(double[] white, double[] plain, List<double[][]> basis) {
        double before = Rows.dot(white, white, white.length);
        for (double[][] earlier : basis) {
            double overlap = Rows.dot(white, earlier[0], white.length);
            add(white, -overlap, earlier[0]);
            add(plain, -overlap, earlier[1]);
        }
        double after = Rows.dot(white, white, white.length);
        if (!(after > 1e-14 * before)) {
            return false;
        }
        Arrays.setAll(white, i -> white[i] / Math.sqrt(after));
        Arrays.setAll(plain, i -> plain[i] / Math.sqrt(after));
        return basis.add(new double[][] {white, plain});
    }

    private static void add(double[] target, double factor, double[] values) {
        Arrays.setAll(target, i -> target[i] + factor * values[i]);
    }
}
