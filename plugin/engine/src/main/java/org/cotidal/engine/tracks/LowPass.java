package org.cotidal.engine.tracks;

import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;

/**
 * The wavelength filter: a parabola fitted round each point under Gaussian weights. It needs no even spacing and no
 * padding at the ends. Its gain is (1 + x) exp(-x), with x = (2 pi sigma / wavelength)^2 / 2: a half at the cut-off,
 * under 0.1 % below 0.42 of it, and over 99 % beyond 3.4 times it.
 */
final class LowPass {
    /** The root of (1 + x) exp(-x) = 1/2. */
    private static final double HALF_GAIN = 1.67835;

    private static final double SIGMAS_REACHED = 4.5;

    /** Damps the slope and the curvature just enough that a lone point is its own fit. */
    private static final double RIDGE = 1e-9;

    private LowPass() {}

    /** The two parts, without the wavelengths below {@code cutOff} metres. */
    static double[][] of(Profile profile, double cutOff, Progress progress) {
        double sigma = cutOff * Math.sqrt(2 * HALF_GAIN) / (2 * Math.PI);
        double[] at = profile.distances();
        double[] noise = profile.noise(Math.max(1e-6, profile.usualError() / 2));
        double[][] smooth = new double[2][at.length];
        for (int i = 0, first = 0; i < at.length; i++) {
            progress.checkCancelled();
            while (at[first] < at[i] - SIGMAS_REACHED * sigma) {
                first++;
            }
            double[] moments = new double[5];
            double[][] sums = new double[2][3];
            for (int j = first; j < at.length && at[j] <= at[i] + SIGMAS_REACHED * sigma; j++) {
                double x = (at[j] - at[i]) / sigma;
                double term = Math.exp(-x * x / 2) / (noise[j] * noise[j]);
                for (int power = 0; power < moments.length; power++, term *= x) {
                    moments[power] += term;
                    for (int part = 0; part < 2 && power < 3; part++) {
                        sums[part][power] += term * profile.parts()[part][j];
                    }
                }
            }
            double ridge = RIDGE * moments[0];
            double[][] normal = {
                {moments[0], moments[1], moments[2]}, {0, moments[2] + ridge, moments[3]}, {0, 0, moments[4] + ridge}
            };
            Cholesky factor = Cholesky.factor(normal, Progress.NONE).orElseThrow();
            smooth[0][i] = factor.solve(sums[0])[0];
            smooth[1][i] = factor.solve(sums[1])[0];
        }
        return smooth;
    }
}
