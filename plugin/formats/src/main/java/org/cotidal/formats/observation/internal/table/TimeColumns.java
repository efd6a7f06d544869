package org.cotidal.formats.observation.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Timestamps;
import org.cotidal.formats.table.internal.Spellings;

/** Finds the columns that make up a row's time: a date, a date and a time of day, their parts, or a count. */
final class TimeColumns {
    private static final String YEAR = Spellings.of("year");
    private static final String MONTH = Spellings.of("month");
    private static final String DAY = Spellings.of("day");
    private static final String DAY_OF_YEAR = Spellings.of("dayOfYear");
    private static final String OF_DAY = Spellings.of("timeOfDay");
    private static final String MINUTE = Spellings.of("minute");
    private static final String SECOND = Spellings.of("second");

    /** A year and a day of it, as in 2024061. */
    static final Pattern ORDINAL = Pattern.compile("((?:1[89]|20)\\d\\d)((?!000)(?:[0-2]\\d\\d|3[0-5]\\d|36[0-6]))");

    /** Day and month, then the year and perhaps the time, as in 310120241200. A spreadsheet drops the first zero. */
    static final Pattern YEAR_LAST =
            Pattern.compile("([0-3]?\\d)([0-3]\\d)((?:1[89]|20)\\d\\d)((?:[0-2]\\d[0-5]\\d(?:[0-5]\\d)?)?)");

    private static final Pattern MIDNIGHT = Pattern.compile(".*[ T](0?0:00(:00(\\.0+)?)?Z?|12:00(:00)? ?AM)");

    private TimeColumns() {}

    /** In order; none in a table without times. */
    static List<Column> find(Sheet sheet, ReadOptions options) {
        Optional<String> given = Column.given(options, "timeColumn");
        if (given.isPresent()) {
            boolean whole =
                    sheet.columns().stream().anyMatch(column -> column.name().equals(given.get()));
            List<Column> named = (whole
                            ? Stream.of(given.get())
                            : Pattern.compile("\\s*[,+]\\s*").splitAsStream(given.get()))
                    .map(name -> Column.named("timeColumn", name, sheet.columns()))
                    .toList();
            return named.size() == 1 && holdsDates(sheet, named.get(0)) ? withTimeOfDay(sheet, named) : named;
        }
        List<Column> dates = sheet.columns().stream()
                .filter(column -> holdsDates(sheet, column))
                .toList();
        if (!dates.isEmpty()) {
            return withTimeOfDay(sheet, List.of(choose(sheet, dates)));
        }
        List<Column> parts = parts(sheet);
        return parts.isEmpty() ? counted(sheet) : parts;
    }

    private static boolean holdsDates(Sheet sheet, Column column) {
        return sheet.kind(column) == CellKind.DATE
                || (sheet.kind(column) == CellKind.NUMBER
                        && (Role.TIME.matches(column.key()) || column.index() == 0)
                        && (sheet.sample(column).stream().allMatch(Timestamps::isCompact)
                                || hasYearLast(sheet, column)
                                || isOrdinal(sheet, column)));
    }

    /** Whether the dates are digits alone, with the year after the day and the month. */
    static boolean hasYearLast(Sheet sheet, Column column) {
        List<String> sample = sheet.sample(column);
        return sheet.kind(column) == CellKind.NUMBER
                && sample.stream().allMatch(YEAR_LAST.asMatchPredicate())
                && !sample.stream().allMatch(Timestamps::isCompact);
    }

    /** Whether the dates are digits alone, with the day of the year after the year. A Julian day is greater. */
    static boolean isOrdinal(Sheet sheet, Column column) {
        return sheet.kind(column) == CellKind.NUMBER
                && (!sheet.hasHeader()
                        || Role.TIME.matches(column.key())
                        || column.key().matches(".*(doy|ddd)"))
                && sheet.sample(column).stream().allMatch(ORDINAL.asMatchPredicate())
                && !hasYearLast(sheet, column);
    }

    /** Of several columns of dates: those with a time of day, then those in UTC, then those plainly named "time". */
    private static Column choose(Sheet sheet, List<Column> dates) {
        List<Column> left = dates;
        List<Predicate<Column>> preferences = List.of(
                column -> sheet.sample(column).stream().anyMatch(Timestamps::hasClock),
                column -> isUtc(sheet, column),
                Role.TIME.best(dates)::contains);
        for (Predicate<Column> preferred : preferences) {
            left = left.size() > 1 && left.stream().anyMatch(preferred)
                    ? left.stream().filter(preferred).toList()
                    : left;
        }
        if (left.size() > 1) {
            throw new InputException(Column.list(left) + " all hold dates. Name one as timeColumn.");
        }
        return left.get(0);
    }

    private static boolean isUtc(Sheet sheet, Column column) {
        return sheet.heading(column).zone().matches("(?i)utc|gmt");
    }

    /** Spreadsheets give a date a time of 00:00, and leave that off a real midnight. */
    static boolean hasTimeOfDay(Sheet sheet, Column date) {
        return sheet.sample(date).stream()
                .anyMatch(cell -> (Timestamps.hasClock(cell)
                                && !MIDNIGHT.matcher(cell).matches())
                        || (cell.length() > 10 && YEAR_LAST.matcher(cell).matches()));
    }

    /** The columns of a date, and those that give the time of day if it lacks one. */
    private static List<Column> withTimeOfDay(Sheet sheet, List<Column> date) {
        Column last = date.get(date.size() - 1);
        // A day with a fraction needs no other column, though one may repeat it.
        if (hasTimeOfDay(sheet, last) || (date.size() == 1 && hasFractions(sheet, last))) {
            return date;
        }
        List<Column> columns = new ArrayList<>(date);
        List<Column> others = sheet.columns().stream()
                .filter(column -> !date.contains(column))
                .toList();
        // Of two clocks, the one after the date is its own.
        Optional<Column> clock = sheet.columns(CellKind.CLOCK).stream()
                .min(Comparator.comparing(column -> column.index() < last.index()));
        if (clock.isPresent()) {
            columns.add(clock.get());
        } else {
            List<Column> numbers = others.stream()
                    .filter(column -> sheet.kind(column) == CellKind.NUMBER)
                    .toList();
            for (String keys : List.of(OF_DAY, MINUTE + "|mn|mi|mm", SECOND)) {
                if (!add(columns, numbers, keys)) {
                    break;
                }
            }
            // Whatever its heading, a number that goes round the clock just after the date is its time of day.
            if (columns.size() == date.size() && numbers.size() > 1) {
                numbers.stream()
                        .filter(column -> column.index() == last.index() + 1)
                        .filter(column -> TimeOfDay.isRegular(sheet.sample(column)))
                        .filter(column -> Set.copyOf(sheet.sample(last)).size()
                                < sheet.sample(last).size())
                        .forEach(columns::add);
            }
        }
        return columns;
    }

    private static boolean add(List<Column> chosen, List<Column> from, String keys) {
        return from.stream()
                .filter(column -> !chosen.contains(column) && column.key().matches(keys))
                .findFirst()
                .map(chosen::add)
                .orElse(false);
    }

    private static List<Column> parts(Sheet sheet) {
        List<Column> all = sheet.columns();
        if (!sheet.hasHeader()) {
            boolean years = all.size() >= 3
                    && all.size() <= 7
                    && sheet.sample(all.get(0)).stream()
                            .allMatch(Pattern.compile("(1[89]|20)\\d\\d").asMatchPredicate());
            int end = years && countsDaysOfYear(sheet, all) ? 3 : 4;
            if (end == 3 && hasFractions(sheet, all.get(1))) {
                return all.subList(0, 2);
            } else if (!years || all.size() <= end) {
                return List.of();
            }
            // A flag or an error may follow the height, so minutes and seconds must look like them.
            int most = end + 2;
            while (end < Math.min(most, all.size() - 1)
                    && sheet.sample(all.get(end)).stream().allMatch(cell -> cell.matches("[0-5]?\\d([.,]0*)?"))) {
                end++;
            }
            return all.subList(0, end);
        }
        List<Column> parts = new ArrayList<>();
        boolean whole = add(parts, all, YEAR)
                && (add(parts, all, MONTH)
                        ? add(parts, all, DAY) || add(parts, all, "date")
                        : add(parts, all, DAY_OF_YEAR + "|" + DAY)
                                || add(
                                        parts,
                                        all.stream()
                                                .filter(column -> isWithinYear(sheet, column))
                                                .toList(),
                                        "jd|julian"));
        return whole ? withTimeOfDay(sheet, parts) : List.of();
    }

    private static boolean hasFractions(Sheet sheet, Column column) {
        return sheet.sample(column).stream().anyMatch(cell -> cell.matches("\\d+[.,]0*[1-9]\\d*"));
    }

    private static boolean isWithinYear(Sheet sheet, Column column) {
        return sheet.sample(column).stream().allMatch(cell -> cell.matches("([0-2]?\\d?\\d|3[0-6]\\d)([.,]\\d*)?"));
    }

    /**
     * Whether the column after the year holds days of the year, and not months: it passes 12 or has fractions, or the next
     * holds hours, which start at 0 or never pass 24 in several rounds.
     */
    private static boolean countsDaysOfYear(Sheet sheet, List<Column> columns) {
        List<String> second = sheet.sample(columns.get(1));
        List<String> third = sheet.sample(columns.get(2));
        return isWithinYear(sheet, columns.get(1))
                && (second.stream().anyMatch(cell -> !cell.matches("(0?[1-9]|1[0-2])([.,]0*)?"))
                        || third.stream().anyMatch(cell -> !cell.matches("(0?[1-9]|[12]\\d|3[01])([.,]0*)?"))
                        || (Set.copyOf(second).size() > 2 && TimeOfDay.isRegular(third)));
    }

    /** How many of the {@code columns} give the date: 3 for its parts, 2 for a year and a day of it, or else 1. */
    static int dateColumns(Sheet sheet, List<Column> columns) {
        if (columns.size() == 1
                || sheet.kind(columns.get(1)) == CellKind.CLOCK
                || holdsDaysOfYear(sheet, columns.get(0))
                || sheet.sample(columns.get(0)).stream().anyMatch(cell -> !cell.matches("\\d{1,4}(\\.0*)?"))) {
            return 1;
        }
        String second = columns.get(1).key();
        return columns.size() == 2
                        || second.matches(DAY_OF_YEAR + "|" + DAY)
                        || (!second.matches(MONTH) && countsDaysOfYear(sheet, columns))
                ? 2
                : 3;
    }

    static boolean holdsDaysOfMonth(Sheet sheet, Column column) {
        return column.key().matches(DAY + "|date")
                && sheet.sample(column).stream().allMatch(cell -> cell.matches("0?[1-9]|[12]\\d|3[01]"));
    }

    static boolean holdsDaysOfYear(Sheet sheet, Column column) {
        return column.key().matches(DAY_OF_YEAR) && isWithinYear(sheet, column);
    }

    private static List<Column> counted(Sheet sheet) {
        List<Column> numbers = sheet.columns(CellKind.NUMBER);
        if (!sheet.hasHeader()) {
            return sheet.columns().subList(0, sheet.kind(sheet.columns().get(0)) == CellKind.NUMBER ? 1 : 0);
        }
        if (sheet.column(YEAR).isEmpty()
                && sheet.column(Spellings.of("month.word")).isPresent()
                && numbers.stream().anyMatch(column -> holdsDaysOfMonth(sheet, column))) {
            throw new InputException("it has months and days but no year. Add a column named 'year'.");
        }
        // A spreadsheet's serial day, or the day of a month, beside its time of day.
        Optional<Column> day = numbers.stream()
                .filter(column -> (column.key().equals("date")
                                && sheet.sample(column).stream().allMatch(cell -> cell.matches("\\d{5}")))
                        || (holdsDaysOfMonth(sheet, column)
                                && !sheet.columns(CellKind.CLOCK).isEmpty()))
                .findFirst()
                .or(() -> numbers.stream()
                        .filter(column -> holdsDaysOfYear(sheet, column)
                                && sheet.column("timestamp|datetime|m?jd").isEmpty())
                        .findFirst());
        return day.isPresent()
                ? withTimeOfDay(sheet, List.of(day.get()))
                : Role.TIME.first(numbers).or(() -> sheet.column("time|date|datetime|timestamp")).stream()
                        .toList();
    }
}
