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
 * one, and all of them can be averaged to beat down the noise. No admittance is assumed: the unitary turn that makes
 * the components likeliest is found by sweeps of plane rotations (Flury's common principal components, 1984). It
 * leaves the noise, which is equal and independent in all channels, as it is.
 */
final class Components {
    private static final int SWEEPS = 3;

    /** Fewer modes than this cannot tell a shared pattern from chance. */
    private static final int LEAST_MODES = 12;

    private final List<Modes.Coefficients> components;
    private final Spectrum[] spectra;
    private final boolean rotated;

    /** For each component, how much of each channel it holds. */
    private final List<Modes.Coefficients> turn = new ArrayList<>();

    /** Takes over the channels' arrays. */
    Components(List<Modes.Coefficients> channels, Spectrum.Fitter fitter, double noiseDoubt) {
        int count = channels.size();
        components = channels;
        spectra = new Spectrum[count];
        for (int k = 0; k < count; k++) {
            turn.add(new Modes.Coefficients(new double[count], new double[count]));
            turn.get(k).real()[k] = 1;
            spectra[k] = fitter.fit(components.get(k), noiseDoubt);
        }
        rotated = count > 1 && channels.get(0).real().length >= LEAST_MODES;
        for (int sweep = 0; rotated && sweep < SWEEPS; sweep++) {
            for (int j = 0; j < count; j++) {
                for (int k = j + 1; k < count; k++) {
                    decorrelate(j, k);
                }
            }
            Arrays.setAll(spectra, k -> fitter.fit(components.get(k), noiseDoubt));
        }
    }

    /** Rotates two components to the principal axes of their powers, each mode weighted as the likelihood asks. */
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
        rotate(turn.get(j), turn.get(k), angle, phase);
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
        int targets = modes.unseen().length;
        List<Estimate> channels = Stream.generate(() -> new Estimate(targets))
                .limit(spectra.length)
                .toList();
        for (int k = 0; k < spectra.length; k++) {
            Estimate component = filter(modes, components.get(k), spectra[k], doubts(k));
            for (int c = 0; c < spectra.length; c++) {
                channels.get(c)
                        .add(component, turn.get(k).real()[c], -turn.get(k).imaginary()[c]);
            }
        }
        return channels;
    }

    /**
     * The error variance of each filtered mode of a component. To that of a known filter it adds twice what the errors
     * of the estimated size and rotations contribute (Prasad and Rao 1990), which matters for a weak wave.
     */
    private double[] doubts(int k) {
        Spectrum own = spectra[k];
        int modes = own.signal().length;
        double sizeVariance = 1
                / (1
                        + IntStream.range(1, modes)
                                .mapToDouble(i -> Math.pow(own.gain(i), 2))
                                .sum());
        double[] doubts = new double[modes];
        Arrays.setAll(
                doubts, i -> own.gain(i) * own.noise() * (1 + 2 * sizeVariance * own.gain(i) * (1 - own.gain(i))));
        for (Spectrum other : rotated ? spectra : new Spectrum[0]) {
            double angleVariance = 1
                    / (2
                            + IntStream.range(1, modes)
                                    .mapToDouble(i -> Math.pow(other.variance(i) - own.variance(i), 2)
                                            / (other.variance(i) * own.variance(i)))
                                    .sum());
            for (int i = 1; i < modes; i++) {
                doubts[i] += 2 * angleVariance * Math.pow(other.gain(i) - own.gain(i), 2) * other.variance(i);
            }
        }
        return doubts;
    }

    private static Estimate filter(Modes modes, Modes.Coefficients data, Spectrum spectrum, double[] doubts) {
        int targets = modes.unseen().length;
        Estimate estimate = new Estimate(targets);
        double[] real = estimate.real();
        double[] imaginary = estimate.imaginary();
        double[] variance = estimate.variance();
        for (int i = 0; i < modes.strengths().length; i++) {
            double[] shape = modes.shapes()[i];
            double re = spectrum.gain(i) * data.real()[i];
            double im = spectrum.gain(i) * data.imaginary()[i];
            double doubt = doubts[i];
            for (int t = 0; t < targets; t++) {
                real[t] += re * shape[t];
                imaginary[t] += im * shape[t];
                variance[t] += doubt * shape[t] * shape[t];
            }
        }
        for (int t = 0; t < targets; t++) {
            variance[t] += spectrum.size() * Math.max(0, modes.unseen()[t]);
        }
        return estimate;
    }
}
