package org.cotidal.formats.observation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.observation.Station;
import org.jspecify.annotations.Nullable;

/** What a file was recognised to hold. It keeps little, as there may be one for each of a mission's 90,000 passes. */
public sealed interface Contents {
    /** In {@code keep}, this stands for the name of a station with constants, whatever its file calls that. */
    String STATION = "station";

    /** What to call the file in messages. */
    String name();

    /** Runs {@code step}, putting the file's name before any refusal that lacks it. */
    static <T> T naming(String name, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.matches("(?s)" + Pattern.quote(name) + "[:, ].*")
                    ? e
                    : new InputException(name + ": " + message, e);
        }
    }

    /** The first few names, for a message. */
    static String some(List<String> names) {
        int shown = Math.min(12, names.size());
        return String.join(", ", names.subList(0, shown))
                + (names.size() > shown ? " and " + (names.size() - shown) + " more" : "");
    }

    /** Heights, which are read when they are asked for. */
    non-sealed interface Heights extends Contents {
        /** What the heights will mean. A file whose heights cannot be made out is refused here. */
        Offer offer();

        /** Reads them all; {@code geocentric} adds the load tide, where the offer allows that. */
        void read(boolean geocentric, Collector collector);

        /** The same heights less the tide, where the product has a tide model of its own to take off or leave out. */
        default Heights withoutTide() {
            return this;
        }
    }

    /**
     * The conventions that a file states.
     *
     * @param loadStored whether its ocean tide could be had as a geocentric one
     */
    record Offer(Conventions conventions, boolean loadStored) {
        public static final Offer GAUGE = new Offer(
                new Conventions(Reference.GAUGE, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, TideKind.OCEAN), false);

        /** A product's own corrections leave the permanent tide in, which makes its heights mean-tide. */
        public static Offer of(Recipe recipe, Ellipsoid ellipsoid) {
            boolean ellipsoidal = recipe.reference() == Reference.ELLIPSOID;
            return new Offer(
                    new Conventions(
                            recipe.reference(),
                            ellipsoidal ? ellipsoid : Ellipsoid.UNKNOWN,
                            recipe.tide() == TideKind.UNKNOWN ? TideSystem.UNKNOWN : TideSystem.MEAN,
                            recipe.tide()),
                    !recipe.load().isEmpty());
        }
    }

    /**
     * Places, with harmonic constants or, in a mere list of stations, without.
     *
     * @param list the table of a mere list, which has a station for each row that {@code keep} leaves
     */
    record Stations(
            String name,
            String format,
            List<Station> stations,
            Conventions conventions,
            List<String> warnings,
            Map<String, Long> dropped,
            @Nullable Sheet list)
            implements Contents {
        public Stations listedIn(Sheet sheet) {
            return new Stations(name, format, stations, conventions, warnings, dropped, sheet);
        }

        public boolean holdConstants() {
            return stations.stream().anyMatch(station -> !station.constants().isEmpty());
        }

        /** Names the stations that have no position in any of the files, if others have one. */
        public static Optional<String> unplaced(List<Stations> files) {
            List<Station> all =
                    files.stream().flatMap(file -> file.stations.stream()).toList();
            Set<String> placed = all.stream()
                    .filter(station -> !Double.isNaN(station.lat()))
                    .map(Station::name)
                    .collect(Collectors.toSet());
            List<String> lacking = new ArrayList<>();
            for (Stations file : files) {
                for (int i = 0; i < file.stations.size(); i++) {
                    Station station = file.stations.get(i);
                    if (Double.isNaN(station.lat()) && (station.name().isEmpty() || !placed.contains(station.name()))) {
                        lacking.add(
                                station.name().isEmpty() ? "number " + (i + 1) + " in " + file.name : station.name());
                    }
                }
            }
            return placed.isEmpty() || lacking.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            "Stations without a longitude or a latitude are left out wherever a position is needed: "
                                    + some(lacking) + ".");
        }
    }

    /** Prose, such as notes that came with the data. */
    record Prose(String name) implements Contents {}
}
