package org.cotidal.engine.internal.datums;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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

    /** Metres within which its name is enough. Further off it is a namesake, as Portland in Oregon is of that in Maine. */
    private static final double SAME_NAME = 50_000;

    public Tie {
        Map<Datum, Double> ordered = new EnumMap<>(Datum.class);
        ordered.putAll(heights);
        heights = Collections.unmodifiableMap(ordered);
    }

    /** That of a gauge, by {@link #match}. */
    public static Optional<Tie> of(String name, double lon, double lat, List<Tie> ties) {
        return match(name, ties, Tie::name, tie -> Sphere.distance(tie.lon, tie.lat, lon, lat));
    }

    /** The station that a gauge is: the nearest with its name, or else at its place. {@code metres} is NaN if not known. */
    public static <T> Optional<T> match(
            String name, List<T> stations, Function<T, String> names, ToDoubleFunction<T> metres) {
        Comparator<T> nearest = Comparator.comparingDouble(metres);
        return stations.stream()
                .filter(station -> !name.isBlank() && names.apply(station).equalsIgnoreCase(name))
                .filter(station -> !(metres.applyAsDouble(station) > SAME_NAME))
                .min(nearest)
                .or(() -> stations.stream()
                        .filter(station -> metres.applyAsDouble(station) < SAME_PLACE)
                        .min(nearest));
    }

    public Optional<Height> height(Datum level) {
        return Optional.ofNullable(heights.get(level)).map(metres -> new Height(metres, ERROR));
    }
}
