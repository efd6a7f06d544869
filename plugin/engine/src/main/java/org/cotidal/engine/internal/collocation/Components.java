package org.cotidal.engine.internal.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The channels of one species in one patch, turned into uncorrelated components, each with its own spectrum.
 *
 * <p>Waves of neighbouring frequency have nearly one pattern, so that a weak wave can borrow its detail from a strong
 * one, and all of them can be averaged to beat down the noise. No admittance is assumed: the unitary rotation that makes
 * the components likeliest is found by sweeps of plane rotations. These are common principal components (Flury 1984),
 * made complex, with each mode as one group. The rotation leaves the noise, which is equal and independent in all
 * channels, as it is.
 *
 * <p>Each component is then filtered, in the symbols of {@link Modes} and {@link Spectrum}, and rotated back:
 *
 * <pre>
 * g(i)     = S(i) / (S(i) + noise)
 * s(P)     = sum of g(i) y(i) phi(i, P)
 * var s(P) = sum of E(i) phi(i, P)^2 + scale omission(P)
 * </pre>
 *
 * With known covariances E(i) is g(i) noise, and these are the equations of collocation.
 */
final class Components {
    /** Empirical. A species has about four waves, for which Jacobi sweeps settle quickly. */
    private static final int SWEEPS = 3;

    /** Empirical: fewer modes than this cannot tell a shared pattern from chance. */
    private static final int LEAST_MODES = 12;

    private final List<Modes.Coefficients> components;
    private final Spectrum[] spectra;
    private final boolean rotated;

    /** For each component, how much of each channel it holds. */
    private final List<Modes.Coefficients> rotation = new ArrayList<>();

    /** Takes over the channels' arrays. */
    Components(List<Modes.Coefficients> channels, Spectrum.Fitter fitter, double noiseLogSigma) {
        int count = channels.size();
        components = channels;
        spectra = new Spectrum[count];
        for (int k = 0; k < count; k++) {
            rotation.add(new Modes.Coefficients(new double[count], new double[count]));
            rotation.get(k).real()[k] = 1;
            spectra[k] = fitter.fit(components.get(k), noiseLogSigma);
        }
        rotated = count > 1 && channels.get(0).real().length >= LEAST_MODES;
        for (int sweep = 0; rotated && sweep < SWEEPS; sweep++) {
            for (int j = 0; j < count; j++) {
                for (int k = j + 1; k < count; k++) {
                    decorrelate(j, k);
                }
            }
            Arrays.setAll(spectra, k -> fitter.fit(components.get(k), noiseLogSigma));
        }
    }

    /**
     * Rotates two components a and b to the principal axes of their cross-spectral matrix, each mode weighted as the
     * likelihood asks: by w = g(a) - g(b), the difference of their gains. So tan(2 angle) is 2 |sum of w a conj(b)| over
     * the sum of w (|a|^2 - |b|^2).
     */
    private void decorrelate(int j, int k) {
        Modes.Coefficients a = components.get(j);
        Modes.Coefficients b = components.get(k);
        double difference = 0;
        double real = 0;
        double imaginary = 0;
        for (int i = 1; i < a.real().length; i++) {
            double weight = 1 / (1 + spectra[k].signal()[i] / spectra[k].noise())
                    - 1 / (1 + spectra[j].signal()[i] / spectra[j].noise());
            difference += weight * (a.power(i) - b.power(i));
            real += weight * (a.real()[i] * b.real()[i] + a.imaginary()[i] * b.imaginary()[i]);
            imaginary += weight * (a.imaginary()[i] * b.real()[i] - a.real()[i] * b.imaginary()[i]);
        }
        double angle = Math.atan2(2 * Math.hypot(real, imaginary), difference) / 2;
        double phase = Math.atan2(imaginary, real);
        rotate(a, b, angle, phase);
        rotate(rotation.get(j), rotation.get(k), angle, phase);
    }

    /** Sets (a, b) to (c a + s b, c b - conj(s) a), where c is cos(angle) and s is sin(angle) exp(i phase). */
    private static void rotate(Modes.Coefficients a, Modes.Coefficients b, double angle, double phase) {
        double cos = Math.cos(angle);
        double re = Math.sin(angle) * Math.cos(phase);
        double im = Math.sin(angle) * Math.sin(phase);
        for (int i = 0; i < a.real().length; i++) {
            double ar = a.real()[i];
            double ai = a.imaginary()[i];
            double br = b.real()[i];
            double bi = b.imaginary()[i];
            a.real()[i] = cos * ar + re * br - im * bi;
            a.imaginary()[i] = cos * ai + re * bi + im * br;
            b.real()[i] = cos * br - re * ar - im * ai;
            b.imaginary()[i] = cos * bi - re * ai + im * ar;
        }
    }

    /** Each channel at each target, in the units of the coefficients. */
    List<Estimate> estimates(Modes modes) {
        int targets = modes.omission().length;
        List<Estimate> channels = Stream.generate(() -> new Estimate(targets))
                .limit(spectra.length)
                .toList();
        for (int k = 0; k < spectra.length; k++) {
            Estimate component = filter(modes, components.get(k), spectra[k], errorVariances(k));
            for (int c = 0; c < spectra.length; c++) {
                channels.get(c)
                        .add(
                                component,
                                rotation.get(k).real()[c],
                                -rotation.get(k).imaginary()[c]);
            }
        }
        return channels;
    }

    /**
     * E, the error variance of each filtered mode of a component. To that of a known filter it adds twice what the errors
     * of the estimated scale and rotations contribute (Prasad and Rao 1990), which matters for a weak wave:
     *
     * <pre>
     * E = g noise (1 + 2 u g (1 - g)) + the sum over the other components of 2 w (g' - g)^2 V'
     * u = 1 / (1 + sum over the modes of g^2)                   the variance of ln scale
     * w = 1 / (2 + sum over the modes of (V' - V)^2 / (V' V))   the variance of the angle between the two
     * </pre>
     *
     * V is S + noise, and a prime marks the other component. The sums are Fisher information; the 1 and the 2 bound the
     * variances where the data hold none.
     */
    private double[] errorVariances(int k) {
        Spectrum own = spectra[k];
        int modes = own.signal().length;
        double logScaleVariance = 1
                / (1
                        + IntStream.range(1, modes)
                                .mapToDouble(i -> Math.pow(own.gain(i), 2))
                                .sum());
        double[] errorVariances = new double[modes];
        Arrays.setAll(
                errorVariances,
                i -> own.gain(i) * own.noise() * (1 + 2 * logScaleVariance * own.gain(i) * (1 - own.gain(i))));
        for (Spectrum other : rotated ? spectra : new Spectrum[0]) {
            double angleVariance = 1
                    / (2
                            + IntStream.range(1, modes)
                                    .mapToDouble(i -> Math.pow(other.variance(i) - own.variance(i), 2)
                                            / (other.variance(i) * own.variance(i)))
                                    .sum());
            for (int i = 1; i < modes; i++) {
                errorVariances[i] += 2 * angleVariance * Math.pow(other.gain(i) - own.gain(i), 2) * other.variance(i);
            }
        }
        return errorVariances;
    }

    private static Estimate filter(Modes modes, Modes.Coefficients data, Spectrum spectrum, double[] errorVariances) {
        int targets = modes.omission().length;
        Estimate estimate = new Estimate(targets);
        double[] real = estimate.real();
        double[] imaginary = estimate.imaginary();
        double[] variance = estimate.variance();
        for (int i = 0; i < modes.eigenvalues().length; i++) {
            double[] shape = modes.shapes()[i];
            double re = spectrum.gain(i) * data.real()[i];
            double im = spectrum.gain(i) * data.imaginary()[i];
            double errorVariance = errorVariances[i];
            for (int t = 0; t < targets; t++) {
                real[t] += re * shape[t];
                imaginary[t] += im * shape[t];
                variance[t] += errorVariance * shape[t] * shape[t];
            }
        }
        for (int t = 0; t < targets; t++) {
            variance[t] += spectrum.scale() * Math.max(0, modes.omission()[t]);
        }
        return estimate;
    }
}
