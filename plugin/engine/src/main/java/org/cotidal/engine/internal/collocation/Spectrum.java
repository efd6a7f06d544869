package org.cotidal.engine.internal.collocation;

import java.util.Arrays;
import java.util.Objects;

/**
 * How much signal and noise one channel has in each mode of a patch, by maximum likelihood.
 *
 * <p>The signal's variance in a mode is a size times a power of the mode's strength: a power above one makes the field
 * smoother than the common covariance function, and below one rougher. Weak log-normal priors keep the estimate sane
 * in a patch of a few samples. The mean, mode 0, takes no part, and is given whatever power it shows.
 *
 * @param signal the signal's variance in each mode
 * @param size the variance of the whole signal, as judged by the modes about as fine as the gaps between samples
 * @param noise the noise's variance in every mode
 * @param misfit minus twice the log of the posterior density, up to a constant
 */
record Spectrum(double[] signal, double size, double noise, double misfit) {
    private static final double[] POWERS = {0.6, 0.8, 1, 1.25, 1.55};
    private static final double POWER_DOUBT = 0.2;
    private static final double SIZE_DOUBT = 4;

    /** Before any evidence, a wave is taken to change by this share of its amplitude in 300 km. */
    private static final double USUAL_CHANGE = 0.2;

    private static final int MOST_STEPS = 30;

    /** Fits spectra to the channels of one patch. */
    static final class Fitter {
        private final double[] strengths;
        private final double[][] shapes;
        private final double[] powers;
        private final int parts;

        /**
         * Prepares for a patch.
         *
         * @param parts 2 for complex channels, 1 for real ones
         * @param flexible whether the power may differ from one
         */
        Fitter(double[] strengths, int parts, boolean flexible) {
            this.strengths = strengths;
            this.parts = parts;
            powers = flexible ? POWERS : new double[] {1};
            double pivot = strengths[strengths.length / 4];
            shapes = Arrays.stream(powers)
                    .mapToObj(power -> Arrays.stream(strengths)
                            .map(s -> pivot * Math.pow(s / pivot, power))
                            .toArray())
                    .toArray(double[][]::new);
        }

        /** Fits a channel whose noise variance is thought to be one, give or take {@code noiseDoubt} in its log. */
        Spectrum fit(Modes.Coefficients data, double noiseDoubt) {
            double[] power = new double[strengths.length];
            Arrays.setAll(power, i -> data.power(i) / parts);
            double meanSquare = Modes.MEAN * power[0] / strengths[0];
            double expected = Math.log(1 + USUAL_CHANGE * USUAL_CHANGE / 2 * meanSquare / Covariance.SEMIVARIANCE);
            double[] state = {expected, 0};
            Spectrum best = null;
            for (int k = 0; k < powers.length; k++) {
                Spectrum spectrum =
                        fit(power, shapes[k], state, expected, noiseDoubt, Math.log(powers[k]) / POWER_DOUBT);
                best = best == null || spectrum.misfit < best.misfit ? spectrum : best;
            }
            return Objects.requireNonNull(best);
        }

        /** Fisher scoring on the logs of the size and the noise, from and into {@code state}. */
        private Spectrum fit(
                double[] power,
                double[] shape,
                double[] state,
                double expected,
                double noiseDoubt,
                double powerPenalty) {
            for (int step = 0; step < MOST_STEPS; step++) {
                double size = Math.exp(state[0]);
                double noise = Math.exp(state[1]);
                double sizeSize = 2 / (parts * SIZE_DOUBT * SIZE_DOUBT);
                double noiseNoise = 2 / (parts * noiseDoubt * noiseDoubt);
                double sizeNoise = 0;
                double bySize = (expected - state[0]) * sizeSize;
                double byNoise = -state[1] * noiseNoise;
                for (int i = 1; i < power.length; i++) {
                    double precision = 1 / (size * shape[i] + noise);
                    double gain = 1 - noise * precision;
                    double excess = power[i] * precision - 1;
                    bySize += gain * excess;
                    byNoise += (1 - gain) * excess;
                    sizeSize += gain * gain;
                    sizeNoise += gain * (1 - gain);
                    noiseNoise += (1 - gain) * (1 - gain);
                }
                double determinant = sizeSize * noiseNoise - sizeNoise * sizeNoise;
                double sizeStep = (bySize * noiseNoise - byNoise * sizeNoise) / determinant;
                double noiseStep = (byNoise * sizeSize - bySize * sizeNoise) / determinant;
                state[0] += Math.max(-1, Math.min(2, sizeStep));
                state[1] += Math.max(-1, Math.min(1, noiseStep));
                if (Math.abs(sizeStep) + Math.abs(noiseStep) < 1e-3) {
                    break;
                }
            }
            double size = Math.exp(state[0]);
            double noise = Math.exp(state[1]);
            double[] signal = new double[power.length];
            signal[0] = Math.max(power[0] - noise, power.length > 1 ? size * shape[1] : noise);
            double misfit = Math.pow((state[0] - expected) / SIZE_DOUBT, 2)
                    + Math.pow(state[1] / noiseDoubt, 2)
                    + powerPenalty * powerPenalty;
            for (int i = 1; i < power.length; i++) {
                signal[i] = size * shape[i];
                misfit += parts * (Math.log(signal[i] + noise) + power[i] / (signal[i] + noise));
            }
            return new Spectrum(signal, size, noise, misfit);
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
