package org.cotidal.engine.internal.prediction;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.LongPeriodTide;

/**
 * What a tide is summed from.
 *
 * @param waves those whose constants are given, in the order of their parts
 * @param infer whether the minor diurnal and semidiurnal waves that they lack are added
 * @param longPeriod whether the long-period equilibrium tide that they lack is added
 */
public record Synthesis(List<Constituent> waves, boolean infer, boolean longPeriod) {
    /** The number of parts, and of terms. */
    public int size() {
        return 2 * waves.size() + (longPeriod ? 2 : 0);
    }

    /** The parts at a latitude, from the constants of every wave. */
    public double[] parts(Map<Constituent, Harmonic> constants, double lat) {
        double[] parts = new double[size()];
        for (int k = 0; k < waves.size(); k++) {
            Harmonic harmonic = Objects.requireNonNull(constants.get(waves.get(k)));
            parts[2 * k] = harmonic.inPhase();
            parts[2 * k + 1] = harmonic.quadrature();
        }
        addLongPeriod(lat, parts);
        return parts;
    }

    /** Fills in the parts after the waves', if there are any. */
    void addLongPeriod(double lat, double[] parts) {
        if (longPeriod) {
            LongPeriodTide.parts(lat, parts, 2 * waves.size());
        }
    }

    /** The species of the pair of parts with this number. */
    public int species(int pair) {
        return pair < waves.size() ? waves.get(pair).species() : 0;
    }
}
