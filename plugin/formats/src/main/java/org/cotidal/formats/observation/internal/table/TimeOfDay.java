package org.cotidal.formats.observation.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.table.Numbers;

/**
 * The ways in which a number gives the time of day. 30 may be half past midnight or no time at all, and 1 an hour or a
 * minute; the right way is the one under which all the numbers are times, and the rows are evenly spaced across midnight.
 */
enum TimeOfDay {
    HOURS("hours?|hr|hh|h"),
    /** 1330. */
    HHMM("hh?mm"),
    /** 13.30. */
    HH_DOT_MM("hh\\.mm"),
    HHMMSS("hhmmss"),
    MINUTES("min(utes?)?"),
    SECONDS("s|sec(onds?)?"),
    /** As a spreadsheet keeps it. */
    FRACTION_OF_DAY("days?|d");

    static final String DIGITS = "\\d{1,6}(?:[.,]\\d*)?";

    private final String hint;

    TimeOfDay(String hint) {
        this.hint = hint;
    }

    /** The way of a column; if the spacing does not tell, that which its name gives, or else the commonest. */
    static TimeOfDay of(Column column, List<String> sample) {
        double[] values = values(sample);
        boolean padded = sample.stream().allMatch(cell -> cell.matches("\\d{4}|\\d{6}"));
        boolean sixDigits = padded && sample.stream().allMatch(cell -> cell.length() == 6);
        List<TimeOfDay> possible = Arrays.stream(values())
                .filter(way -> Arrays.stream(values).noneMatch(value -> Double.isNaN(way.seconds(value))))
                .filter(way -> !padded || (way != HOURS && way != HH_DOT_MM && (way != HHMM || !sixDigits)))
                .sorted(Comparator.comparing(
                        way -> !column.name().matches("(?i)(.*[(\\[_])?(" + way.hint + ")[)\\]]?")))
                .toList();
        if (possible.isEmpty()) {
            throw new InputException("the numbers in '" + column.name() + "' are neither hours nor hhmm. If they are no"
                    + " time of day, rename the column.");
        }
        TimeOfDay best = possible.get(0);
        for (TimeOfDay way : possible) {
            int even = way.evenSteps(values);
            best = even > best.evenSteps(values) && even > 2 && 2 * even >= values.length ? way : best;
        }
        return best;
    }

    /** Whether the numbers go round the clock in even steps, as no heights do. */
    static boolean isRegular(List<String> sample) {
        double[] values = values(sample);
        // A count of rows passes for minutes until it reaches 60.
        return values.length > 24
                && IntStream.range(1, values.length).anyMatch(i -> values[i] != values[i - 1] + 1)
                && Stream.of(HOURS, HHMM, HH_DOT_MM, HHMMSS)
                        .anyMatch(way -> way.evenSteps(values) > 0.9 * values.length);
    }

    private static double[] values(List<String> sample) {
        return sample.stream()
                .filter(cell -> cell.matches(DIGITS))
                .mapToDouble(TimeOfDay::number)
                .toArray();
    }

    /** A time of day has no thousands, so 1.000 is one. */
    private static double number(String cell) {
        return Numbers.plain().parse(cell.replace(',', '.'));
    }

    /** How many steps between rows have the commonest length, other than none. */
    private int evenSteps(double[] values) {
        Map<Long, Integer> counts = new HashMap<>();
        for (int i = 1; i < values.length; i++) {
            long step = Math.floorMod(Math.round(seconds(values[i]) - seconds(values[i - 1])), (long) Times.DAY);
            if (step != 0) {
                counts.merge(step, 1, Integer::sum);
            }
        }
        return counts.values().stream().max(Integer::compare).orElse(0);
    }

    /** Seconds since midnight. Any other cell is refused, without saying where. */
    double seconds(String cell) {
        double seconds = seconds(number(cell));
        if (Double.isNaN(seconds)) {
            throw new InputException("'" + cell + "' is not a time of day, where the first rows give it as "
                    + name().toLowerCase(Locale.ROOT).replace("_dot_", ".").replace('_', ' ') + ". Correct the cell.");
        }
        return seconds;
    }

    private double seconds(double value) {
        double seconds =
                switch (this) {
                    case HOURS -> Math.rint(value * Times.HOUR);
                    case HHMM -> packed(100 * value);
                    case HH_DOT_MM -> packed(Math.rint(1e8 * value) / 1e4);
                    case HHMMSS -> packed(value);
                    case MINUTES -> 60 * value;
                    case SECONDS -> value;
                    case FRACTION_OF_DAY -> Math.rint(value * Times.DAY);
                };
        return seconds >= 0 && seconds <= Times.DAY ? seconds : Double.NaN;
    }

    private static double packed(double digits) {
        double minutes = Math.floor(digits / 100) % 100;
        double seconds = digits % 100;
        return minutes < 60 && seconds < 60
                ? Math.floor(digits / 1e4) * Times.HOUR + 60 * minutes + seconds
                : Double.NaN;
    }
}
