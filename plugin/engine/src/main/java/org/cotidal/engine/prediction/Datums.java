package org.cotidal.engine.prediction;

import java.util.Map;
import java.util.stream.DoubleStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;

/**
 * The tidal datums of a place, as {@link TideQuantity} defines them: metres above the zero of its heights, and NaN
 * where a wave in the formula is missing.
 */
public record Datums(double lat, double hat, double mhws, double mlws, double springRange, double formFactor) {

    /** The datums about a mean of zero. The cycle must be that of the constants' waves, in their order. */
    static Datums of(Map<Constituent, Harmonic> constants, NodalCycle cycle) {
        double[] parts = parts(constants);
        NodalCycle.Search search = cycle.search();
        return new Datums(
                search.lowest(parts),
                search.highest(parts),
                formula(TideQuantity.MHWS, constants),
                formula(TideQuantity.MLWS, constants),
                formula(TideQuantity.SPRING_RANGE, constants),
                formula(TideQuantity.FORM_FACTOR, constants));
    }

    /** The in-phase and quadrature parts of each wave in turn. */
    static double[] parts(Map<Constituent, Harmonic> constants) {
        return constants.values().stream()
                .flatMapToDouble(wave -> DoubleStream.of(wave.inPhase(), wave.quadrature()))
                .toArray();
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
