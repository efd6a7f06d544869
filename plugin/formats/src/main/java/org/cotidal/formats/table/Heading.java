package org.cotidal.formats.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.table.internal.Spellings;

/**
 * A column's name taken apart. "Water Level (cm)", "water_level_cm" and "WaterLevel [cm above CD]" all have the key
 * {@code waterlevel} and the unit cm.
 *
 * @param text the name as written
 * @param key its letters and digits in lower case, without brackets, unit, time zone or datum
 * @param zone the time zone that it names, as written; empty when none
 */
public record Heading(String text, String key, Optional<LengthUnit> unit, String zone) {
    private static final int LONGEST = 300;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[][^)\\]]*[)\\]]*");
    private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern ENDS_NAME = Pattern.compile("in|above|wrt|since|deg|degrees?");
    private static final Pattern CLOCK_PATTERN = Pattern.compile("(?i)hh.?mm|yy.?mm|mm.?dd|dd.?mm");
    private static final Pattern ZONE = Pattern.compile("(?i)(?<![a-z])((utc|gmt) ?[+-] ?\\d{1,2}([:.]?\\d{1,2})?|"
            + Spellings.of("zone.inHeading") + "|lst.ldt|lst|ldt|local)(?![a-z])"
            + "|(?<=[(\\[])(?-i:[A-Z][a-z]+/[A-Z][\\w/]+|[+-]\\d\\d:\\d\\d)");

    public static Heading of(String text) {
        String plain = CellKind.plain(text.substring(0, Math.min(text.length(), LONGEST)));
        Matcher zone = ZONE.matcher(plain);
        String zoneText = zone.find() ? zone.group() : "";
        List<String> words = words(BRACKETS.matcher(zone.replaceAll(" ")).replaceAll(" "));
        int end = 1;
        while (end < words.size()
                && !ENDS_NAME.matcher(words.get(end)).matches()
                && LengthUnit.find(words.get(end)).isEmpty()) {
            end++;
        }
        Optional<LengthUnit> unit = CLOCK_PATTERN.matcher(plain).find()
                ? Optional.empty()
                : words(plain).stream()
                        .skip(1)
                        .flatMap(word -> LengthUnit.find(word).stream())
                        .findFirst()
                        .or(() -> plain.matches("(?i).*[(\\[_]in[)\\]]*")
                                ? Optional.of(LengthUnit.INCH)
                                : Optional.empty());
        return new Heading(text, String.join("", words.subList(0, Math.min(end, words.size()))), unit, zoneText);
    }

    /** The key of a name that is known to hold no unit or zone. */
    public static String key(String name) {
        return String.join("", words(CellKind.plain(name)));
    }

    private static List<String> words(String text) {
        return NOT_WORD.splitAsStream(text.replaceFirst("(?<=[a-z]{3})(?=(Cm|Mm|Ft|Feet|Met(er|re)s)$)", " "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
