package org.cotidal.engine.observation;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
 * @param warnings the doubts about those constants
 */
public record Station(
        String name,
        double lon,
        double lat,
        @Nullable Integer pass,
        double mean,
        Map<Constituent, Harmonic> constants,
        List<Warning> warnings) {
    public Station {
        constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
        warnings = List.copyOf(warnings);
    }

    /** A station without warnings. */
    public Station(
            String name,
            double lon,
            double lat,
            @Nullable Integer pass,
            double mean,
            Map<Constituent, Harmonic> constants) {
        this(name, lon, lat, pass, mean, constants, List.of());
    }

    /** The same station with another mean. */
    public Station withMean(double metres) {
        return new Station(name, lon, lat, pass, metres, constants, warnings);
    }

    /** The same station with further warnings. */
    public Station warned(Collection<Warning> more) {
        return more.isEmpty()
                ? this
                : new Station(
                        name,
                        lon,
                        lat,
                        pass,
                        mean,
                        constants,
                        Stream.concat(warnings.stream(), more.stream())
                                .distinct()
                                .toList());
    }
}
