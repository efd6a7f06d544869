package org.cotidal.formats.observation.internal.current;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.table.internal.Spellings;
import org.jspecify.annotations.Nullable;

/**
 * How a file's directions or axes are turned to those of true north, toward which the water flows. That is the
 * oceanographers' convention, and is assumed where nothing speaks against it.
 *
 * @param turn degrees to add to every bearing
 * @param sentence what the report says of it
 */
record Bearings(double turn, String sentence) {
    private static final Pattern TOWARD = words("direction.toward");
    private static final Pattern FROM = words("direction.from");
    private static final Pattern TRUE = words("direction.true");
    private static final Pattern MAGNETIC = words("direction.magnetic");
    private static final Pattern CORRECTED = words("direction.corrected");
    private static final Pattern DENIED = words("denial");
    private static final Pattern OTHERWISE = words("direction.otherwise");
    private static final Pattern ABOUT = words("direction.subject");
    private static final Pattern ABOUT_OTHER = words("direction.other");

    private static final String DEFINED = "as the agency defines it";

    /** What some words settle, and why. */
    private record Reading(double turn, String words) {}

    /**
     * Reads what the file says.
     *
     * @param own the name and attributes of the direction, or of a component
     * @param notes the other lines of the file, which may be about something else, and so only raise doubts
     * @param agency whether the file is in a format whose maker defines its directions as toward, and true
     */
    static Bearings of(CurrentColumns columns, String own, List<String> notes, boolean agency, CurrentOptions options) {
        String name = "'" + columns.second().name() + "'";
        List<String> lines = notes.stream()
                .filter(line ->
                        ABOUT.matcher(line).find() && !ABOUT_OTHER.matcher(line).find())
                .toList();
        Reading north = north(name, own, lines, agency, options.declination());
        if (!columns.polar()) {
            return new Bearings(
                    north.turn,
                    "'" + columns.first().name() + "' and " + name
                            + " were taken as the flow toward east and north. North is " + north.words + ".");
        }
        Stream.concat(Stream.of(own), lines.stream())
                .filter(OTHERWISE.asPredicate())
                .findFirst()
                .ifPresent(line -> {
                    throw new InputException(
                            name + " may not be in degrees clockwise from north: the file says '" + line.strip()
                                    + "'. Convert it, or name the current's parts as eastColumn and northColumn.");
                });
        Reading sense = sense(name, own, lines, agency, options.directions());
        return new Bearings(
                north.turn + sense.turn, name + " was taken as " + sense.words + ". North is " + north.words + ".");
    }

    private static Reading sense(
            String name, String own, List<String> lines, boolean agency, CurrentOptions.@Nullable Sense given) {
        String toward = "the direction toward which the water flows, ";
        String from = "the direction from which the water comes, ";
        if (given != null) {
            boolean turned = given == CurrentOptions.Sense.FROM;
            return new Reading(turned ? 180 : 0, (turned ? from : toward) + "as `directions` says");
        }
        if (agency) {
            return new Reading(0, toward + DEFINED);
        }
        boolean saysFrom = FROM.matcher(own).find();
        if (saysFrom != TOWARD.matcher(own).find()) {
            return new Reading(saysFrom ? 180 : 0, (saysFrom ? from : toward) + "as the file says");
        }
        Stream.concat(Stream.of(own), lines.stream())
                .filter(FROM.asPredicate())
                .findFirst()
                .ifPresent(line -> {
                    throw new InputException(name + " may be the direction from which the water comes: the file says '"
                            + line.strip() + "'. Give directions: toward or from.");
                });
        return new Reading(
                0,
                toward
                        + (lines.stream().anyMatch(TOWARD.asPredicate())
                                ? "as the file says"
                                : "as is usual for currents (`directions` says otherwise)"));
    }

    private static Reading north(
            String name, String own, List<String> lines, boolean agency, @Nullable Double declination) {
        if (declination != null) {
            return new Reading(declination, declination + " degrees east of true, as `declination` says");
        }
        if (agency) {
            return new Reading(0, "true north, " + DEFINED);
        }
        boolean settled = TRUE.matcher(own).find() && !MAGNETIC.matcher(own).find();
        List<String> all = Stream.concat(Stream.of(own), lines.stream().filter(line -> !settled))
                .toList();
        for (String line : all) {
            boolean corrected =
                    CORRECTED.matcher(line).find() && !DENIED.matcher(line).find();
            if (MAGNETIC.matcher(line).find() && !corrected) {
                throw new InputException(name + " may be counted from magnetic north: the file says '" + line.strip()
                        + "'. Give declination, in degrees east; 0 if it is from true north.");
            }
        }
        return new Reading(
                0,
                "true north, "
                        + (all.stream().anyMatch(TRUE.asPredicate().or(MAGNETIC.asPredicate()))
                                ? "as the file says"
                                : "as nothing says it is magnetic (`declination` would turn it)"));
    }

    private static Pattern words(String name) {
        return Pattern.compile("(?i)(?<![a-z])" + Spellings.of(name) + "(?![a-z])");
    }
}
