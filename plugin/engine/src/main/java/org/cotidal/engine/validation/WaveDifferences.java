package org.cotidal.engine.validation;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.sphere.Angles;

/**
 * How one wave of a model differs from other constants, at many places.
 *
 * @param rms the RMS over the wave's period and the places, metres
 * @param amplitude the differences of amplitude, metres
 * @param phase the differences of phase lag, degrees from -180 to 180
 * @param vector the lengths of the vector differences, metres
 */
public record WaveDifferences(
        Constituent name, double rms, Differences amplitude, Differences phase, Differences vector) {

    /** The root sum square of the waves' RMS differences. */
    static double rss(List<WaveDifferences> waves) {
        return waves.isEmpty()
                ? Double.NaN
                : Math.sqrt(
                        waves.stream().mapToDouble(wave -> wave.rms * wave.rms).sum());
    }

    static double phaseDifference(Harmonic model, Harmonic other) {
        return Angles.wrap180(model.phase() - other.phase());
    }

    /** Gathers pairs of constants. */
    static final class Tally {
        private final Differences.Tally amplitude = new Differences.Tally();
        private final Differences.Tally phase = new Differences.Tally();
        private final Differences.Tally vector = new Differences.Tally();

        /** Ignores a pair that lacks a value. */
        void add(Harmonic model, Harmonic other, double weight) {
            amplitude.add(model.amplitude() - other.amplitude(), weight);
            phase.add(phaseDifference(model, other), weight);
            vector.add(model.distanceTo(other), weight);
        }

        WaveDifferences result(Constituent wave) {
            Differences vectors = vector.result();
            return new WaveDifferences(wave, vectors.rms() / Math.sqrt(2), amplitude.result(), phase.result(), vectors);
        }
    }
}
