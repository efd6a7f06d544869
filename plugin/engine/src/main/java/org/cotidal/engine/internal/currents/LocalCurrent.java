package org.cotidal.engine.internal.currents;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.Synthesis;

/**
 * The current of one place. A {@link ModelCurrents.Cursor} fills the same one again for each place, so it serves one thread.
 * Its values at a time take the {@code TideTerms} of the same synthesis.
 */
public final class LocalCurrent {
    private final List<Constituent> waves;
    private final LocalTide east;
    private final LocalTide north;
    private double distance;

    public LocalCurrent(Synthesis synthesis) {
        waves = synthesis.waves();
        east = new LocalTide(synthesis);
        north = new LocalTide(synthesis);
    }

    LocalTide east() {
        return east;
    }

    LocalTide north() {
        return north;
    }

    public double east(double[] terms) {
        return east.height(terms);
    }

    public double north(double[] terms) {
        return north.height(terms);
    }

    /** The standard error of the current as a vector, on the whole; NaN if the model states none. */
    public double error() {
        return Math.sqrt(east.variance() + north.variance());
    }

    /** The wave with this number in the synthesis. */
    public WaveCurrent wave(int number) {
        return new WaveCurrent(harmonic(east, number), harmonic(north, number));
    }

    /** Every wave of the synthesis, as a copy. */
    public Map<Constituent, WaveCurrent> constants() {
        Map<Constituent, WaveCurrent> constants = new LinkedHashMap<>();
        waves.forEach(wave -> constants.put(wave, wave(constants.size())));
        return constants;
    }

    private static Harmonic harmonic(LocalTide part, int number) {
        return new Harmonic(
                part.parts()[2 * number], part.parts()[2 * number + 1], Math.sqrt(part.variances()[number]));
    }

    /** Metres to the water whose current this is: 0 if it is the place's own. */
    public double distance() {
        return distance;
    }

    void takenFrom(double metres) {
        distance = metres;
    }
}
