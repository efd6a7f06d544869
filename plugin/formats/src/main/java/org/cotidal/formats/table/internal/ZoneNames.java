package org.cotidal.formats.table.internal;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.engine.sphere.Box;

/** What the names of time zones mean, and where: the table {@code zones.txt}, whose head explains its form. */
public final class ZoneNames {
    private static final Map<String, List<Meaning>> ABBREVIATIONS = new HashMap<>();
    private static final Map<String, List<Meaning>> PHRASES = new LinkedHashMap<>();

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
        Map<String, Box> areas = new HashMap<>();
        for (String line : Spellings.lines("zones.txt")) {
            String[] cells = line.split(";", -1);
            String name = cells[0].strip();
            if (name.startsWith("@")) {
                areas.put(name, Box.parse(cells[1].strip()));
                continue;
            }
            String value = cells[1].strip();
            List<String> words = cells.length > 2 ? List.of(cells[2].strip().split(" ")) : List.of();
            Meaning meaning = new Meaning(
                    value.contains("/")
                            ? ZoneId.of(value)
                            : ZoneOffset.ofTotalSeconds((int) Math.round(3600 * Double.parseDouble(value))),
                    words.stream().filter(areas::containsKey).map(areas::get).toList(),
                    words.stream().filter(word -> !areas.containsKey(word)).toList());
            boolean phrase = name.startsWith("~");
            for (String key : phrase ? List.of(name.substring(1)) : List.of(name.split(" "))) {
                (phrase ? PHRASES : ABBREVIATIONS)
                        .computeIfAbsent(key, unused -> new ArrayList<>())
                        .add(meaning);
            }
        }
    }

    private ZoneNames() {}

    /** The meanings of an abbreviation, or of a pair such as GMT/BST; none for any other text. */
    public static List<Meaning> of(String abbreviation) {
        return List.copyOf(ABBREVIATIONS.getOrDefault(abbreviation.toUpperCase(Locale.ROOT), List.of()));
    }

    /** The names in full, as a regular expression for text without accents. */
    public static String phrases() {
        return "(?iu:" + String.join("|", PHRASES.keySet()) + ")";
    }

    /** The meanings of a text that {@link #phrases} has matched. */
    public static List<Meaning> ofPhrase(String text) {
        return PHRASES.entrySet().stream()
                .filter(phrase -> Pattern.matches("(?iu)" + phrase.getKey(), text))
                .flatMap(phrase -> phrase.getValue().stream())
                .toList();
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
