package org.cotidal.engine.internal.collocation;

import java.util.Arrays;
import java.util.Objects;

/**
 * How much signal and noise one channel has in each mode of a patch: variance component estimation, by the maximum of
 * the posterior density. In the symbols of {@link Modes}, each part of y(i) has the variance S(i) + noise, with
 *
 * <pre>
 * S(i) = scale lambda(q) (lambda(i) / lambda(q))^p
 *
 * deviance = parts sum over i > 0 of [ ln(S(i) + noise) + |y(i)|^2 / (parts (S(i) + noise)) ]
 *            + ((ln scale - expected) / 4)^2 + (ln noise / noiseLogSigma)^2 + (ln p / 0.2)^2
 * </pre>
 *
 * With p = 1 this is plain collocation. An exponent above one makes the field smoother than the common covariance
 * function, and below one rougher. The last three terms are weak log-normal priors, which keep the estimate sane in a
 * patch of a few samples. The mean, mode 0, takes no part, and is given whatever power it shows.
 *
 * @param signal S, the signal's variance in each mode
 * @param scale that of the signal's covariance function, as judged at the pivot mode q
 * @param noise the noise's variance in every mode
 * @param deviance minus twice the log of the posterior density, up to a constant
 */
record Spectrum(double[] signal, double scale, double noise, double deviance) {
    /** The values of p that are tried. They turn a Matern field of order 3/2 into ones of about 1/2 to 3. */
    private static final double[] EXPONENTS = {0.6, 0.8, 1, 1.25, 1.55};

    /** Empirical: about one step of those, so that the data must argue for each. */
    private static final double EXPONENT_LOG_SIGMA = 0.2;

    /** A factor of 55 in variance: all but no prior, yet it keeps the scale of pure noise from running off to zero. */
    private static final double SCALE_LOG_SIGMA = 4;

    /**
     * Before any data, a wave is taken to change by this share of its amplitude in 300 km, as one does whose wavelength
     * is the deep sea's 9000 km. So expected = ln(1 + 0.2^2 mean^2 / (2 G)), with G as in {@link Covariance}.
     */
    private static final double USUAL_CHANGE = 0.2;

    /** Scoring usually settles in a few steps; one that does not still gives a valid, if less likely, spectrum. */
    private static final int MOST_STEPS = 30;

    /** A step in the logs below this changes the variances by a thousandth. */
    private static final double SETTLED = 1e-3;

    /** Fits spectra to the channels of one patch. */
    static final class Fitter {
        private final double[] eigenvalues;
        private final double[][] shapes;
        private final double[] exponents;
        private final int parts;

        /**
         * Prepares for a patch.
         *
         * @param parts 2 for complex channels, 1 for real ones
         * @param flexible whether the exponent may differ from one
         */
        Fitter(double[] eigenvalues, int parts, boolean flexible) {
            this.eigenvalues = eigenvalues;
            this.parts = parts;
            exponents = flexible ? EXPONENTS : new double[] {1};
            // Empirical: the mode a quarter of the way down is about as fine as the gaps between samples.
            double pivot = eigenvalues[eigenvalues.length / 4];
            shapes = Arrays.stream(exponents)
                    .mapToObj(exponent -> Arrays.stream(eigenvalues)
                            .map(s -> pivot * Math.pow(s / pivot, exponent))
                            .toArray())
                    .toArray(double[][]::new);
        }

        /** Fits a channel whose noise variance is thought to be one, give or take {@code noiseDoubt} in its log. */
        Spectrum fit(Modes.Coefficients data, double noiseLogSigma) {
            double[] power = new double[eigenvalues.length];
            Arrays.setAll(power, i -> data.power(i) / parts);
            double meanSquare = Modes.MEAN_VARIANCE * power[0] / eigenvalues[0];
            double expected = Math.log(1 + USUAL_CHANGE * USUAL_CHANGE / 2 * meanSquare / Covariance.SEMIVARIANCE);
            double[] state = {expected, 0};
            Spectrum best = null;
            for (int k = 0; k < exponents.length; k++) {
                Spectrum spectrum = fit(
                        power, shapes[k], state, expected, noiseLogSigma, Math.log(exponents[k]) / EXPONENT_LOG_SIGMA);
                best = best == null || spectrum.deviance < best.deviance ? spectrum : best;
            }
            return Objects.requireNonNull(best);
        }

        /**
         * Fisher scoring on (ln scale, ln noise), from and into {@code state}. With g the gain of a mode and e its power
         * over its variance less one, the score is the sum of (g e, (1 - g) e), and the information that of the outer
         * product of (g, 1 - g); the priors add to both.
         */
        private Spectrum fit(
                double[] power,
                double[] shape,
                double[] state,
                double expected,
                double noiseLogSigma,
                double exponentPenalty) {
            for (int step = 0; step < MOST_STEPS; step++) {
                double scale = Math.exp(state[0]);
                double noise = Math.exp(state[1]);
                double scaleScale = 2 / (parts * SCALE_LOG_SIGMA * SCALE_LOG_SIGMA);
                double noiseNoise = 2 / (parts * noiseLogSigma * noiseLogSigma);
                double scaleNoise = 0;
                double byScale = (expected - state[0]) * scaleScale;
                double byNoise = -state[1] * noiseNoise;
                for (int i = 1; i < power.length; i++) {
                    double precision = 1 / (scale * shape[i] + noise);
                    double gain = 1 - noise * precision;
                    double excess = power[i] * precision - 1;
                    byScale += gain * excess;
                    byNoise += (1 - gain) * excess;
                    scaleScale += gain * gain;
                    scaleNoise += gain * (1 - gain);
                    noiseNoise += (1 - gain) * (1 - gain);
                }
                double determinant = scaleScale * noiseNoise - scaleNoise * scaleNoise;
                double scaleStep = (byScale * noiseNoise - byNoise * scaleNoise) / determinant;
                double noiseStep = (byNoise * scaleScale - byScale * scaleNoise) / determinant;
                // Far from the maximum a step overshoots, so it is cut short.
                state[0] += Math.max(-1, Math.min(2, scaleStep));
                state[1] += Math.max(-1, Math.min(1, noiseStep));
                if (Math.abs(scaleStep) + Math.abs(noiseStep) < SETTLED) {
                    break;
                }
            }
            double scale = Math.exp(state[0]);
            double noise = Math.exp(state[1]);
            double[] signal = new double[power.length];
            signal[0] = Math.max(power[0] - noise, power.length > 1 ? scale * shape[1] : noise);
            double deviance = Math.pow((state[0] - expected) / SCALE_LOG_SIGMA, 2)
                    + Math.pow(state[1] / noiseLogSigma, 2)
                    + exponentPenalty * exponentPenalty;
            for (int i = 1; i < power.length; i++) {
                signal[i] = scale * shape[i];
                deviance += parts * (Math.log(signal[i] + noise) + power[i] / (signal[i] + noise));
            }
            return new Spectrum(signal, scale, noise, deviance);
        }
    }

    double variance(int mode) {
        return signal[mode] + noise;
    }

    /** The share of a mode's coefficient that is kept: the Wiener filter. */
    double gain(int mode) {
        return signal[mode] / variance(mode);
    }
}
