package org.cotidal.formats.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a cell looks like, before anything is known about its column. */
public enum CellKind {
    /** Nothing, or a word for "no value". */
    MISSING,
    NUMBER,
    /** A date, with or without a time of day. */
    DATE,
    /** A time of day alone. */
    CLOCK,
    WORD;

    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)|[-–—.*?/]+|[+-]?(nan|inf|infinity)|n/?a|n\\.a\\.|nat|null|none|nil|nd|missing|#n/?[av]|#[a-z/0]+[!?]");
    private static final Pattern NUMERAL = Pattern.compile(
            "(?i)[-+(]?[.,]?\\d[\\d.,' °′\"]*(e[+-]?\\d+)?[-)]? ?([cmdk]?m|ft|feet|met(re|er)s?|deg|[NSEW])?"
                    + "|[-+]?\\d*[.,]\\d+ ?(?:(?-i:[A-Z])|[*?#]+)");

    public static CellKind of(String cell) {
        String text = plain(cell);
        if (isMissing(text)) {
            return MISSING;
        } else if (text.length() > 64) {
            return WORD;
        } else if (Timestamps.looksLikeDate(text)) {
            return DATE;
        } else if (Timestamps.looksLikeClock(text)) {
            return CLOCK;
        }
        return NUMERAL.matcher(text).matches() ? NUMBER : WORD;
    }

    /** The kind of most of the cells that hold something. Words must outnumber values to win. */
    public static CellKind ofMost(List<String> cells) {
        Map<CellKind, Long> counts = cells.stream()
                .map(CellKind::of)
                .filter(kind -> kind != MISSING)
                .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(MISSING);
    }

    public static boolean isMissing(String cell) {
        return cell.isEmpty()
                || (cell.length() < 12
                        && !Character.isDigit(cell.charAt(0))
                        && NO_VALUE.matcher(cell).matches());
    }

    /** The text with full-width forms, no-break spaces and the typographic minus as their ASCII equivalents. */
    static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .trim();
            }
        }
        return text.trim();
    }
}
