package org.cotidal.engine.internal.ledger;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Sphere;

/**
 * Stations less those that a fit holds, or that repeat an earlier one. Two stations within 2 km, and not on different
 * passes, are one if they agree in two of three things: name, place and constants. So a renamed gauge, a rounded place
 * and revised constants are all recognised, while two records of one harbour under their own names both count. A known
 * station still adds the waves, or the mean, that it lacked.
 */
public final class NewStations {
    /** Degrees of arc, 2 km: a place rounded to whole minutes. */
    private static final double NEAR = 2000 / Sphere.DEGREE;

    /** An amplitude rounded to the centimetre, in metres, and a phase rounded to the degree, in radians. */
    private static final double AMPLITUDE_ROUNDING = 0.0055;

    private static final double PHASE_ROUNDING = 0.009;
    private static final int MOST_NAMED = 5;

    private final NavigableMap<Double, List<Station>> byLatitude = new TreeMap<>();
    private final List<Station> fresh = new ArrayList<>();
    private final Set<String> revised = new LinkedHashSet<>();
    private long skipped;

    public NewStations(List<Station> held, List<Station> given) {
        held.forEach(this::enter);
        given.forEach(this::admit);
    }

    public List<Station> stations() {
        return List.copyOf(fresh);
    }

    /** How many were skipped, and a warning if their constants were not the same. */
    public ReadSummary summary() {
        List<String> warnings = revised.isEmpty()
                ? List.of()
                : List.of("Stations were given again with other constants, and the first were kept: "
                        + String.join(", ", revised.stream().limit(MOST_NAMED).toList())
                        + (revised.size() > MOST_NAMED ? " and " + (revised.size() - MOST_NAMED) + " more" : "")
                        + ". To replace them, fit the model again without the first; to use both, name them apart.");
        return new ReadSummary(
                0, new DropCounts().add(DropCause.STATION_HELD, skipped).byLabel(), List.of(), warnings);
    }

    private void admit(Station given) {
        List<Station> known = byLatitude.subMap(given.lat() - NEAR, true, given.lat() + NEAR, true).values().stream()
                .flatMap(List::stream)
                .filter(other -> areOne(given, other))
                .toList();
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>(given.constants());
        known.forEach(other -> constants.keySet().removeAll(other.constants().keySet()));
        double mean = known.stream().allMatch(other -> Double.isNaN(other.mean())) ? given.mean() : Double.NaN;
        if (known.stream().anyMatch(other -> differ(given, other))) {
            revised.add(given.name().isBlank() ? given.lon() + " " + given.lat() : given.name());
        }
        if (!known.isEmpty() && constants.isEmpty() && Double.isNaN(mean)) {
            skipped++;
        } else {
            Station rest = new Station(
                    given.name(), given.lon(), given.lat(), given.pass(), mean, constants, given.warnings());
            fresh.add(rest);
            enter(rest);
        }
    }

    private void enter(Station station) {
        byLatitude.computeIfAbsent(station.lat(), lat -> new ArrayList<>()).add(station);
    }

    private static boolean areOne(Station first, Station second) {
        double apart = Sphere.distance(first.lon(), first.lat(), second.lon(), second.lat()) / Sphere.DEGREE;
        if (!(apart <= NEAR)
                || (first.pass() != null && second.pass() != null && !Objects.equals(first.pass(), second.pass()))) {
            return false;
        }
        boolean named = first.name().strip().equalsIgnoreCase(second.name().strip());
        boolean alike =
                first.constants().keySet().stream().anyMatch(second.constants()::containsKey) && !differ(first, second);
        return apart <= Tolerance.PLACE
                ? named || alike
                : named && alike && !first.name().isBlank();
    }

    private static boolean differ(Station first, Station second) {
        return first.constants().entrySet().stream().anyMatch(own -> {
            Harmonic other = second.constants().get(own.getKey());
            return other != null
                    && other.distanceTo(own.getValue()) > AMPLITUDE_ROUNDING + PHASE_ROUNDING * other.amplitude();
        });
    }
}
