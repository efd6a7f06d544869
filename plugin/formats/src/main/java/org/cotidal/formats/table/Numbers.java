package org.cotidal.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column. Most say for themselves which mark is the decimal one. For those that do not, such
 * as 1,234, the column's other cells decide, or the user does.
 */
public final class Numbers {
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d{1,3})?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d*)?");
    private static final Pattern SUFFIX = Pattern.compile("(.*[\\d.)-]) ?(\\p{Alpha}+)");
    private static final Pattern ORNAMENTS = Pattern.compile("[()]|[ \\p{Alpha}*?#]+$|-$");
    private static final Pattern ANGLE = Pattern.compile(
            "(?i)([+-]?)([\\d.,]+)(?:[° ] ?([\\d.,]+)(?:['′ ] ?([\\d.,]+))?)? ?(?:deg|[°'′\"]*) ?([NSEW]?)");
    private static final char UNSETTLED = '?';

    /** The marks that are decimal in a number such as 1.234, and the one that parts thousands. */
    private final String decimalMarks;

    private final char thousands;
    private final Optional<LengthUnit> unit;

    private Numbers(String decimalMarks, char thousands, Optional<LengthUnit> unit) {
        this.decimalMarks = decimalMarks;
        this.thousands = thousands;
        this.unit = unit;
    }

    /** For a format whose decimal mark is always a point. */
    public static Numbers plain() {
        return new Numbers(".", UNSETTLED, Optional.empty());
    }

    /**
     * For the column that starts with {@code sample}.
     *
     * @param stated the decimal mark, when the user gave it
     * @param large whether values in the thousands are to be expected, as of heights in millimetres
     */
    public static Numbers of(List<String> sample, @Nullable Character stated, boolean large) {
        Optional<LengthUnit> unit = sample.stream()
                .map(cell -> SUFFIX.matcher(CellKind.plain(cell)))
                .filter(Matcher::matches)
                // A capital M is a flag, for "missing" or in Britain "improbable", unless it stands apart in every
                // cell.
                .filter(suffix ->
                        !suffix.group(2).equals("M") || sample.stream().allMatch(cell -> cell.endsWith(" M")))
                .flatMap(suffix -> LengthUnit.find(suffix.group(2)).stream())
                .findFirst();
        List<String> cells = sample.stream()
                .map(cell -> ORNAMENTS.matcher(CellKind.plain(cell)).replaceAll(""))
                .toList();
        String marks = stated != null
                ? stated.toString()
                : Stream.of(".", ",")
                        .filter(mark -> cells.stream()
                                .filter(cell -> cell.contains(mark)
                                        && !EITHER.matcher(cell).matches())
                                .anyMatch(Pattern.compile("[^" + mark + "]*\\" + mark + "\\d+([eE].*)?")
                                        .asMatchPredicate()))
                        .collect(Collectors.joining());
        if (marks.isEmpty()) {
            boolean hundreds = cells.stream()
                    .anyMatch(Pattern.compile("[+-]?\\d{3}\\.\\d{3}").asMatchPredicate());
            return new Numbers(!large ? ".," : hundreds ? "." : "", UNSETTLED, unit);
        }
        char other = marks.equals(".") ? ',' : '.';
        boolean grouped = stated != null
                || cells.stream()
                        .anyMatch(Pattern.compile("\\" + other + "\\d{3}[.,]").asPredicate());
        return new Numbers(marks, marks.length() == 1 && grouped ? other : UNSETTLED, unit);
    }

    /** The unit that is written beside the numbers. */
    public Optional<LengthUnit> unit() {
        return unit;
    }

    /** The number, or NaN for a cell that says there is none. Anything else is refused, without saying where. */
    public double parse(String cell) {
        double quick = decimalMarks.isEmpty() ? Double.NaN : quick(cell, decimalMarks.charAt(0));
        return Double.isNaN(quick) ? careful(cell) : quick;
    }

    /** The same for degrees, which may come with minutes, seconds and a hemisphere. */
    public double angle(String cell) {
        double quick = quick(cell, '.');
        if (!Double.isNaN(quick)) {
            return quick;
        }
        Matcher angle = ANGLE.matcher(CellKind.plain(cell));
        if (CellKind.isMissing(cell) || !angle.matches()) {
            return careful(cell);
        }
        double degrees = 0;
        for (int part = 4; part >= 2; part--) {
            degrees = degrees / 60 + (angle.group(part) == null ? 0 : part(angle.group(part)));
        }
        return angle.group(1).equals("-") || angle.group(5).matches("[SWsw]") ? -degrees : degrees;
    }

    /** Degrees, minutes or seconds, which have no thousands, so either mark is a decimal one. */
    private double part(String text) {
        String pointed = text.replace(',', '.');
        return DECIMAL.matcher(pointed).matches() ? Double.parseDouble(pointed) : careful(text);
    }

    /** Up to 15 digits and a mark, which one division rounds correctly; NaN for any other text. */
    private static double quick(String cell, char mark) {
        int length = cell.length();
        boolean negative = length > 0 && cell.charAt(0) == '-';
        long digits = 0;
        int count = 0;
        int point = -1;
        for (int i = negative ? 1 : 0; i < length; i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                count++;
            } else if (c == mark && point < 0) {
                point = count;
            } else {
                return Double.NaN;
            }
        }
        return count == 0 || count > 15
                ? Double.NaN
                : (double) (negative ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : count - point];
    }

    private double careful(String cell) {
        String text = CellKind.plain(cell);
        if (CellKind.isMissing(text)) {
            return Double.NaN;
        }
        if (text.length() > 64) {
            throw new InputException("'" + text.substring(0, 40) + "...' is not a number.");
        }
        Matcher suffix = SUFFIX.matcher(text);
        if (unit.isPresent()
                && suffix.matches()
                && LengthUnit.find(suffix.group(2)).equals(unit)) {
            text = suffix.group(1);
        }
        if (text.startsWith("(") && text.endsWith(")")) {
            text = "-" + text.substring(1, text.length() - 1);
        } else if (text.endsWith("-")) {
            text = "-" + text.substring(0, text.length() - 1);
        }
        text = ungrouped(text).replace(',', '.');
        double value = DECIMAL.matcher(text).matches()
                ? Double.parseDouble(text.replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new InputException("'" + cell + "' is not a number. Correct it, or empty the cell.");
        }
        return value;
    }

    private String ungrouped(String text) {
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) {
            return text;
        }
        char mark = grouped.group(1).charAt(0);
        if (EITHER.matcher(text).matches() && mark != thousands) {
            if (decimalMarks.indexOf(mark) < 0) {
                throw new InputException("in '" + text + "' the '" + mark + "' may mark decimals or thousands. Give"
                        + " decimalMark as point or comma.");
            }
            return text;
        }
        return text.replace(String.valueOf(mark), "");
    }
}
