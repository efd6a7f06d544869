package org.cotidal.engine.internal.currents;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.quality.Warnings;

/**
 * A place whose current's constants were observed.
 *
 * @param axis the true bearing of the only part that is known; NaN if the whole current is
 * @param mean the flow that is no tide, which a model does not keep
 * @param constants at the station's own level. With an axis, the current is taken to lie along it
 */
public record CurrentStation(
        String name,
        double lon,
        double lat,
        CurrentLevel level,
        double axis,
        Steady mean,
        Map<Constituent, WaveCurrent> constants) {

    /** A current that does not change. */
    public record Steady(double east, double north) {
        public static final Steady NONE = new Steady(0, 0);
    }

    public CurrentStation {
        constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
    }

    /** The bearings of the parts that are known. */
    public List<Double> bearings() {
        return Double.isNaN(axis) ? List.of(90.0, 0.0) : List.of(axis);
    }

    /** Refuses stations that a model cannot be held against. */
    public static void requirePlaces(List<CurrentStation> stations) {
        List<String> unplaced = stations.stream()
                .filter(station -> Double.isNaN(station.lon + station.lat))
                .map(station -> station.name.isBlank() ? "one without a name" : station.name)
                .toList();
        if (!unplaced.isEmpty()) {
            throw new InputException("currents: each station needs a longitude and a latitude, and these lack one: "
                    + Warnings.list(unplaced) + ".");
        }
    }

    /** Those that are kept, and then the new ones. A new one replaces any with its name and place. */
    public static List<CurrentStation> merged(List<CurrentStation> kept, List<CurrentStation> more) {
        List<CurrentStation> all = new ArrayList<>(kept);
        all.removeIf(old -> more.stream()
                .anyMatch(next -> next.name.equals(old.name) && next.lon == old.lon && next.lat == old.lat));
        all.addAll(more);
        return all;
    }

    /** Stored models depend on this order. */
    public static void write(List<CurrentStation> stations, Archive.Writer out) {
        out.count(stations.size());
        for (CurrentStation station : stations) {
            out.text(station.name);
            out.text(station.level.toString());
            out.doubles(station.lon, station.lat, station.axis);
            out.count(station.constants.size());
            station.constants.forEach((wave, current) -> {
                out.text(wave.name());
                List.of(current.east(), current.north())
                        .forEach(part -> out.doubles(part.inPhase(), part.quadrature(), part.error()));
            });
        }
    }

    public static List<CurrentStation> read(Archive.Reader in) {
        List<CurrentStation> stations = new ArrayList<>();
        for (long left = in.count(); left > 0; left--) {
            String name = in.text();
            CurrentLevel level = CurrentLevel.valueOf(in.text().toUpperCase(Locale.ROOT));
            double[] place = in.doubles();
            Map<Constituent, WaveCurrent> constants = new LinkedHashMap<>();
            for (long waves = in.count(); waves > 0; waves--) {
                constants.put(Constituent.named(in.text()), new WaveCurrent(part(in.doubles()), part(in.doubles())));
            }
            stations.add(new CurrentStation(name, place[0], place[1], level, place[2], Steady.NONE, constants));
        }
        return stations;
    }

    private static Harmonic part(double[] numbers) {
        return new Harmonic(numbers[0], numbers[1], numbers[2]);
    }
}
