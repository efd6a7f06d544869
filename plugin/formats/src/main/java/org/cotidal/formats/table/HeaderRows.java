package org.cotidal.formats.table;

import java.util.List;
import java.util.regex.Pattern;

/** Tells the row of names from the other rows of a header: units, formats, and statistics such as a logger's "Avg". */
final class HeaderRows {
    /** Rows between the names and the data. */
    static final int MOST_DETAILS = 3;

    private static final Pattern UNIT = Pattern.compile(
            "(?iu)[(\\[].*[)\\]]|-+|1|[cmdk]?m|ft|feet|(centi|milli)?met(er|re)s?|s|deg.*|°.*|(utc|gmt).*|yy.*|dd.*|hh.*"
                    + "|\\w+ since .*|units?|iso.?8601|yr|mo|dy|hr|mn|sec|ts|rn|[hk]?pa|[dm]?bar|psi|[cm]?m/s|%|v|volts|psu");

    /** The widths and types of USGS's RDB, the processing of Campbell's TOA5, and the types of databases. */
    private static final Pattern FORMAT = Pattern.compile(
            "(?i)\\d{0,3}[sdn]|smp|avg|std|tot|min|max|wvc|tmx|tmn|string|text|double|float\\d*|int(eger)?\\d*|real|f");

    private static final Pattern TIME = Pattern.compile(
            "(?iu)time(?!.?(zone|series|step))|date|datum|zeit(?!zone|reihe)|tijd(?!zone)|fecha|heure|\\b(yy|year)");

    private HeaderRows() {}

    static boolean givesFormats(List<String> row) {
        return count(row, FORMAT) > 0 && count(row, FORMAT) == filled(row) && !(filled(row) == 1 && row.contains("s"));
    }

    /** Whether a row has only units, one of them a length, as it may above the names too. */
    static boolean givesLengths(List<String> row) {
        return row.size() > 1
                && count(row, UNIT) == filled(row)
                && row.stream().noneMatch(cell -> cell.matches("(?i)units?"))
                && row.stream().anyMatch(cell -> Heading.of("x " + cell).unit().isPresent());
    }

    /** Whether {@code row} only says more about the columns that {@code above} names. */
    static boolean describes(List<String> row, List<String> above) {
        if (count(row, UNIT) == filled(row)) {
            return true;
        }
        boolean named = above.size() == row.size()
                && filled(above) >= filled(row)
                && namesTime(above)
                && above.stream().noneMatch(cell -> cell.endsWith(":") || isValue(cell))
                && row.stream().noneMatch(HeaderRows::isValue);
        return named && (!namesTime(row) || 2 * count(row, UNIT) >= filled(row));
    }

    private static boolean isValue(String cell) {
        CellKind kind = CellKind.of(cell);
        return kind != CellKind.WORD && kind != CellKind.MISSING;
    }

    private static boolean namesTime(List<String> row) {
        return row.stream().anyMatch(TIME.asPredicate());
    }

    private static long count(List<String> row, Pattern pattern) {
        return row.stream().filter(pattern.asMatchPredicate()).count();
    }

    private static long filled(List<String> row) {
        return row.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
