package org.cotidal.formats.observation.internal;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/**
 * The zone that times or phases are read in, from what their file states, where the gauge is, and what the user gives.
 * An offset in the file comes first, then the user's zone, and then a name in the file.
 */
public record ZoneChoice(ZoneId zone, Basis basis, @Nullable StatedZone stated) {

    /** Why the zone was taken. */
    public enum Basis {
        /** Nobody says, so it is UTC. */
        ASSUMED,
        /** The file's words leave it open, and nothing settles them. Whatever needs the zone must be refused. */
        OPEN,
        STATED,
        /** The file's name for it has several meanings, and this is the one at the gauge. */
        PLACED,
        /** The user's, where the file says nothing or too little. */
        GIVEN,
        /** The user's, against the file's name. */
        OVERRULED
    }

    /**
     * Chooses for a position, which is NaN where it is not known.
     *
     * @param overrules whether the {@code given} zone is meant for these times, whatever they are called
     */
    public static ZoneChoice of(
            @Nullable StatedZone stated, @Nullable ZoneId given, boolean overrules, double lon, double lat) {
        ZoneId own = stated == null ? null : stated.at(lon, lat).orElse(null);
        if (stated == null || own == null) {
            if (given == null) {
                return new ZoneChoice(ZoneOffset.UTC, stated == null ? Basis.ASSUMED : Basis.OPEN, stated);
            }
            boolean against = stated != null
                    && !stated.meanings().isEmpty()
                    && stated.meanings().stream().noneMatch(meaning -> isAlways(given, meaning.zone()));
            return new ZoneChoice(given, against && overrules ? Basis.OVERRULED : Basis.GIVEN, stated);
        } else if (given != null && stated.reversed().equals(Optional.of(given))) {
            return new ZoneChoice(given, Basis.GIVEN, stated);
        } else if (given != null && overrules && !stated.offset()) {
            return new ZoneChoice(given, isAlways(given, own) ? Basis.GIVEN : Basis.OVERRULED, stated);
        }
        boolean placed = !stated.at(Double.NaN, Double.NaN).equals(Optional.of(own));
        return new ZoneChoice(own, placed ? Basis.PLACED : Basis.STATED, stated);
    }

    private static boolean isAlways(ZoneId zone, ZoneId other) {
        return zone.equals(other) || StatedZone.offsets(zone).equals(List.of(other));
    }

    /** The refusal of what is {@code OPEN}. {@code subject} begins it, and {@code input} is the one that gives a zone. */
    public InputException refusal(String subject, String input) {
        StatedZone words = Objects.requireNonNull(stated);
        List<String> zones = words.meanings().stream()
                .map(meaning -> Zones.describe(meaning.zone()))
                .toList();
        return new InputException(subject + " '" + words.text() + "', which "
                + (zones.isEmpty()
                        ? "does not say how far that is from UTC. Give " + input
                                + ", such as UTC-5 or America/New_York."
                        : "is ambiguous: it may be " + String.join(" or ", zones) + ", and no position in the file"
                                + " settles it. Give " + input + ", such as " + zones.get(0) + "."));
    }

    /** What the report should say of a name that the position settled. */
    public Optional<String> note() {
        return basis == Basis.PLACED && stated != null
                ? Optional.of("'" + stated.text() + "' has several meanings. At this position it is "
                        + Zones.describe(zone) + ".")
                : Optional.empty();
    }

    /** The doubt that remains about a zone that the file states; {@code input} is the one that gives a zone. */
    public Optional<Warning> doubt(String input) {
        if (stated == null) {
            return Optional.empty();
        } else if (basis == Basis.OVERRULED) {
            return Optional.of(new Warning(
                    Warning.Code.OVERRULED_ZONE,
                    "The file names the zone '" + stated.text() + "', but " + input + " overruled it with "
                            + Zones.describe(zone) + "."));
        }
        return stated.reversed()
                .filter(other -> basis == Basis.STATED)
                .map(Zones::describe)
                .map(other -> new Warning(
                        Warning.Code.ASSUMED_ZONE,
                        "The zone " + stated.text() + " was read as " + Zones.describe(zone)
                                + ". Admiralty tide tables mean " + other + " by it: if this file does, give " + input
                                + "=" + other + "."));
    }
}
