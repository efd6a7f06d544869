package org.cotidal.formats.table.internal;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.cotidal.engine.sphere.Box;

/** What the names of time zones mean, and where: the table {@code zones.txt}, whose head explains its form. */
public final class ZoneNames {
    private static final Map<String, List<String[]>> ROWS = new HashMap<>();
    private static final Set<String> PHRASES = new LinkedHashSet<>();

    /** Rows are parsed when they are asked for: a region loads the JDK's rules, which most files never need. */
    private static final Map<String, List<Meaning>> MEANINGS = new ConcurrentHashMap<>();

    /**
     * One meaning of a name.
     *
     * @param areas where the name has this meaning; none if that is wherever it has no other
     * @param marks {@code typed} and {@code usgs}, as the table explains them
     */
    public record Meaning(ZoneId zone, List<Box> areas, List<String> marks) {
        /** The only meaning of an offset or a region. */
        public Meaning(ZoneId zone) {
            this(zone, List.of(), List.of());
        }
    }

    static {
        for (String line : Spellings.lines("zones.txt")) {
            String[] cells = line.split(";", -1);
            boolean phrase = line.startsWith("~");
            for (String name : phrase ? new String[] {cells[0]} : cells[0].split(" ", -1)) {
                ROWS.computeIfAbsent(name, unused -> new ArrayList<>()).add(cells);
            }
            if (phrase) {
                PHRASES.add(cells[0].substring(1));
            }
        }
    }

    private ZoneNames() {}

    /** The meanings of an abbreviation, or of a pair such as GMT/BST; none for any other text. */
    public static List<Meaning> of(String abbreviation) {
        return meanings(abbreviation.toUpperCase(Locale.ROOT));
    }

    /** The names in full, as a regular expression for text without accents. */
    public static String phrases() {
        return "(?iu:" + String.join("|", PHRASES) + ")";
    }

    /** The meanings of a text that {@link #phrases} has matched. */
    public static List<Meaning> ofPhrase(String text) {
        return PHRASES.stream()
                .filter(phrase -> Pattern.matches("(?iu)" + phrase, text))
                .flatMap(phrase -> meanings("~" + phrase).stream())
                .toList();
    }

    static Set<String> names() {
        return Set.copyOf(ROWS.keySet());
    }

    static List<Meaning> meanings(String name) {
        List<String[]> rows = ROWS.get(name);
        return rows == null
                ? List.of()
                : MEANINGS.computeIfAbsent(
                        name, unused -> rows.stream().map(ZoneNames::meaning).toList());
    }

    private static Meaning meaning(String[] cells) {
        String value = cells[1].strip();
        List<String> words = cells.length > 2 ? List.of(cells[2].strip().split(" ", -1)) : List.of();
        return new Meaning(
                value.contains("/")
                        ? ZoneId.of(value)
                        : ZoneOffset.ofTotalSeconds((int) Math.round(3600 * Double.parseDouble(value))),
                words.stream()
                        .filter(word -> word.startsWith("@"))
                        .map(area -> Box.parse(Objects.requireNonNull(ROWS.get(area), area)
                                .get(0)[1]
                                .strip()))
                        .toList(),
                words.stream().filter(word -> !word.startsWith("@")).toList());
    }

    /** The first meaning that holds at a position, which is NaN where it is not known. */
    public static Optional<Meaning> at(List<Meaning> meanings, double lon, double lat) {
        for (Meaning meaning : meanings) {
            if (meaning.areas().isEmpty()
                    || (!Double.isNaN(lon + lat) && meaning.areas().stream().anyMatch(box -> box.contains(lon, lat)))) {
                return Optional.of(meaning);
            }
        }
        return Optional.empty();
    }

    /** The first meaning that bears a mark, or that holds anywhere. */
    public static Optional<ZoneId> marked(List<Meaning> meanings, String mark) {
        return meanings.stream()
                .filter(meaning ->
                        meaning.marks().contains(mark) || meaning.areas().isEmpty())
                .map(Meaning::zone)
                .findFirst();
    }
}
