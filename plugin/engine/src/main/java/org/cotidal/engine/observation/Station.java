package org.cotidal.engine.observation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.jspecify.annotations.Nullable;

/**
 * A place with harmonic constants: a tide gauge, or a repeat point of an altimeter's track.
 *
 * @param lon degrees in [-180, 180); NaN when not stated
 * @param lat degrees; NaN when not stated
 * @param pass the pass that a repeat point lies on; null for a gauge, or when unknown
 * @param mean the mean height in metres; NaN when not stated
 * @param constants Greenwich constants for UTC, in the order given
 */
public record Station(
        String name,
        double lon,
        double lat,
        @Nullable Integer pass,
        double mean,
        Map<Constituent, Harmonic> constants) {
    public Station {
        constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
    }
}
