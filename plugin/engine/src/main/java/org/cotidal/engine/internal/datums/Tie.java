package org.cotidal.engine.internal.datums;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.sphere.Sphere;

/**
 * The official datums of one station.
 *
 * @param heights metres of each above the station's mean sea level. That of the ellipsoid is WGS84's, in the mean-tide system
 */
public record Tie(String name, double lon, double lat, Map<Datum, Double> heights) {
    /** Metres. NOAA gives 1 to 2 cm for the datums of a station that is not a primary one. */
    public static final double ERROR = 0.01;

    /** Metres within which a gauge is taken for the same station. */
    public static final double SAME_PLACE = 1000;

    public Tie {
        Map<Datum, Double> ordered = new EnumMap<>(Datum.class);
        ordered.putAll(heights);
        heights = Collections.unmodifiableMap(ordered);
    }

    /** That of a gauge: the one with its name, or else the nearest at its place. */
    public static Optional<Tie> of(String name, double lon, double lat, List<Tie> ties) {
        return ties.stream()
                .filter(tie -> !name.isBlank() && tie.name.equalsIgnoreCase(name))
                .findFirst()
                .or(() -> ties.stream()
                        .filter(tie -> tie.metresTo(lon, lat) < SAME_PLACE)
                        .min(Comparator.comparingDouble(tie -> tie.metresTo(lon, lat))));
    }

    private double metresTo(double toLon, double toLat) {
        return Sphere.distance(lon, lat, toLon, toLat);
    }

    public Optional<Height> height(Datum level) {
        return Optional.ofNullable(heights.get(level)).map(metres -> new Height(metres, ERROR));
    }
}
