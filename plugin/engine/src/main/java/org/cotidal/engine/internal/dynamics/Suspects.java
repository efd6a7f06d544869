package org.cotidal.engine.internal.dynamics;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Sphere;

/** Finds the gauges that are plainly mistyped, before they can stretch the area or set the size of the errors. */
final class Suspects {
    /** Metres. The greatest wave on Earth, M2 at the head of the Bay of Fundy, is under 6. */
    private static final double GREATEST_WAVE = 7;

    /** Centimetres taken for metres are a hundred times too great. No real gauge has this many times the tide of all around it. */
    private static final double TOO_GREAT = 25;

    /** How many observations are "around" a gauge, and the one of them that says whether it stands apart. */
    private static final int AROUND = 5;

    private static final int THIRD = 2;

    /** Metres. A gauge this far from the others is tried at the positions that a slip of the hand would give. */
    private static final double APART = 500_000;

    /** It is taken for misplaced if one of those is this many times nearer to them. */
    private static final double NEARER = 10;

    /** With more observations than this, some gauge would land near others by chance. */
    private static final int MOST_FOR_SLIPS = 300;

    private Suspects() {}

    /** Each such gauge, with a sentence on why it is left out. */
    static Map<Station, String> among(List<Station> stations) {
        Map<Station, String> suspects = new LinkedHashMap<>();
        boolean fewGauges =
                stations.stream().filter(station -> station.pass() == null).count() <= 10 * MOST_FOR_SLIPS;
        for (Station station : stations) {
            if (Math.abs(station.lat()) > Area.HIGHEST_LATITUDE - 0.1 && station.pass() == null) {
                suspects.put(
                        station,
                        "It lies within two degrees of a pole, where the dynamic method ends; method=refined goes on.");
            } else if (station.pass() == null && fewGauges) {
                List<Station> others = stations.stream()
                        .filter(other -> !other.equals(station))
                        .toList();
                misplaced(station, others)
                        .or(() -> tooGreat(station, others))
                        .ifPresent(why -> suspects.put(station, why));
            }
        }
        return suspects;
    }

    private static Optional<String> misplaced(Station gauge, List<Station> others) {
        if (others.size() <= THIRD
                || others.stream().filter(other -> other.pass() == null).count() > MOST_FOR_SLIPS) {
            return Optional.empty();
        }
        double apart = apart(gauge.lon(), gauge.lat(), others);
        String slip = apart < APART
                ? ""
                : Math.abs(gauge.lon()) <= 90 && NEARER * apart(gauge.lat(), gauge.lon(), others) < apart
                        ? "with its longitude and latitude swapped"
                        : NEARER * apart(-gauge.lon(), gauge.lat(), others) < apart
                                ? "with the other sign of longitude"
                                : NEARER * apart(gauge.lon(), -gauge.lat(), others) < apart
                                        ? "with the other sign of latitude"
                                        : "";
        return slip.isEmpty()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "It lies %,.0f km from the other observations, but among them %s.",
                        apart / 1000,
                        slip));
    }

    private static double apart(double lon, double lat, List<Station> others) {
        return others.stream()
                .mapToDouble(other -> Sphere.distance(lon, lat, other.lon(), other.lat()))
                .sorted()
                .skip(THIRD)
                .findFirst()
                .orElseThrow();
    }

    private static Optional<String> tooGreat(Station gauge, List<Station> others) {
        double own = greatest(gauge);
        double around = others.stream()
                .map(other -> Map.entry(Sphere.distance(gauge.lon(), gauge.lat(), other.lon(), other.lat()), other))
                .sorted(Comparator.comparing(Map.Entry::getKey))
                .limit(AROUND)
                .mapToDouble(near -> greatest(near.getValue()))
                .max()
                .orElse(own);
        return own > GREATEST_WAVE || (others.size() >= AROUND && own > TOO_GREAT * around)
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "Its greatest wave is %.2f m, %s. Are its amplitudes in centimetres?",
                        own,
                        own > GREATEST_WAVE
                                ? "more than any on Earth"
                                : String.format(Locale.ROOT, "and those around it are at most %.2f m", around)))
                : Optional.empty();
    }

    private static double greatest(Station station) {
        return station.constants().values().stream()
                .mapToDouble(Harmonic::amplitude)
                .max()
                .orElse(0);
    }
}
