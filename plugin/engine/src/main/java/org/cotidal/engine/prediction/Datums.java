package org.cotidal.engine.prediction;

import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.prediction.NodalCycle;

/**
 * The tidal datums of a place, as {@link TideQuantity} defines them: metres above the zero of its heights, and NaN
 * where a wave in the formula is missing.
 */
public record Datums(double lat, double hat, double mhws, double mlws, double springRange, double formFactor) {

    /** The datums at a latitude, about a mean of zero. The cycle must be that of the constants' waves. */
    static Datums of(Map<Constituent, Harmonic> constants, double latitude, NodalCycle cycle) {
        double[] parts = cycle.synthesis().parts(constants, latitude);
        NodalCycle.Search search = cycle.search();
        return new Datums(
                search.lowest(parts),
                search.highest(parts),
                formula(TideQuantity.MHWS, constants),
                formula(TideQuantity.MLWS, constants),
                formula(TideQuantity.SPRING_RANGE, constants),
                formula(TideQuantity.FORM_FACTOR, constants));
    }

    private static double formula(TideQuantity quantity, Map<Constituent, Harmonic> constants) {
        return quantity.of(quantity.waves().stream()
                .map(constants::get)
                .mapToDouble(wave -> wave == null ? Double.NaN : wave.amplitude())
                .toArray());
    }

    Datums raisedBy(double metres) {
        return new Datums(lat + metres, hat + metres, mhws + metres, mlws + metres, springRange, formFactor);
    }
}
