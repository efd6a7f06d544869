package org.cotidal.formats.observation.internal.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.TimeUnits;
import org.cotidal.formats.table.Timestamps;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/**
 * Reads the time of each row of a table: from one column, from a date and a time of day, from a column each for year,
 * month, day and so on, or from a count since an epoch. It serves one pass over the rows.
 */
public final class TableTimes {
    private static final List<String> PARTS = List.of(
            "year|yr|yyyy|yy", "month|mon|mo|mm", "day|dy|dd", "hour|hr|hh", "minute|min|mn|mi|mm", "second|sec|ss");

    private final List<Column> columns;
    private final ReadOptions options;
    private final Optional<ZoneId> stated;
    private final Optional<TimeUnits> units;
    private final Numbers numbers;
    private final Timestamps clock;

    TableTimes(Sheet sheet, ReadOptions options) {
        this.options = options;
        this.columns = find(sheet, options);
        if (columns.isEmpty()) {
            throw new InputException(
                    "none of " + Column.list(sheet.columns()) + " holds dates. Name the time as timeColumn.");
        }
        Column first = columns.get(0);
        this.numbers = sheet.numbers(first);
        this.units =
                columns.size() == 1 && sheet.kind(first) == CellKind.NUMBER ? units(sheet, first) : Optional.empty();
        this.stated = statedZone(sheet);
        this.clock = new Timestamps(order(sheet, first), zone());
    }

    /** The columns that make up the time, in order; none in a table without times. */
    public static List<Column> find(Sheet sheet, ReadOptions options) {
        Optional<String> given = Column.given(options, "timeColumn");
        if (given.isPresent()) {
            boolean whole =
                    sheet.columns().stream().anyMatch(column -> column.name().equals(given.get()));
            return (whole
                            ? Stream.of(given.get())
                            : Pattern.compile("\\s*[,+]\\s*").splitAsStream(given.get()))
                    .map(name -> Column.named("timeColumn", name, sheet.columns()))
                    .toList();
        }
        List<Column> dates = sheet.columns().stream()
                .filter(column -> holdsDates(sheet, column))
                .toList();
        if (dates.isEmpty()) {
            List<Column> parts = parts(sheet);
            return parts.size() >= 3 ? parts : counted(sheet);
        }
        Column date = choose(sheet, dates);
        // Spreadsheets give a date a time of 00:00, and leave that off a real midnight.
        boolean timed = sheet.sample(date).stream()
                .anyMatch(cell -> Timestamps.hasClock(cell) && !cell.matches(".*[ T]0?0:00(:00)?"));
        Optional<Column> ofDay = sheet.columns(CellKind.CLOCK).stream()
                .findFirst()
                .or(() -> sheet.column("hour|hr|hh|hhmm|time")
                        .filter(column -> sheet.kind(column) == CellKind.NUMBER && !column.equals(date)));
        return timed || ofDay.isEmpty()
                ? List.of(date)
                : Stream.concat(Stream.of(date, ofDay.get()), sheet.column("minute|min").stream())
                        .toList();
    }

    private static boolean holdsDates(Sheet sheet, Column column) {
        return sheet.kind(column) == CellKind.DATE
                || (sheet.kind(column) == CellKind.NUMBER
                        && sheet.sample(column).stream().allMatch(Timestamps::isCompact)
                        && (Role.TIME.matches(column.key()) || column.index() == 0));
    }

    /** Of several columns of dates: those with a time of day, then those in UTC, then those plainly named "time". */
    private static Column choose(Sheet sheet, List<Column> dates) {
        List<Column> left = dates;
        List<Predicate<Column>> preferences = List.of(
                column -> sheet.sample(column).stream().anyMatch(Timestamps::hasClock),
                column -> sheet.heading(column).zone().matches("(?i)utc|gmt"),
                Role.TIME.best(dates)::contains);
        for (Predicate<Column> preferred : preferences) {
            left = left.stream().anyMatch(preferred)
                    ? left.stream().filter(preferred).toList()
                    : left;
        }
        if (left.size() > 1) {
            throw new InputException(Column.list(left) + " all hold dates. Name one as timeColumn.");
        }
        return left.get(0);
    }

    private static List<Column> parts(Sheet sheet) {
        List<Column> all = sheet.columns();
        if (!sheet.hasHeader()) {
            boolean years = all.size() >= 5
                    && all.size() <= 7
                    && sheet.sample(all.get(0)).stream().allMatch(cell -> cell.matches("(1[89]|20)\\d\\d"));
            return years ? all.subList(0, all.size() - 1) : List.of();
        }
        List<Column> parts = new ArrayList<>();
        for (String keys : PARTS) {
            Optional<Column> part = all.stream()
                    .filter(column -> column.key().matches(keys) && !parts.contains(column))
                    .findFirst();
            if (part.isEmpty()) {
                break;
            }
            parts.add(part.get());
        }
        return parts;
    }

    private static List<Column> counted(Sheet sheet) {
        return sheet.hasHeader()
                ? Role.TIME
                        .first(sheet.columns(CellKind.NUMBER))
                        .or(() -> sheet.column("time|date|datetime|timestamp"))
                        .stream()
                        .toList()
                : sheet.columns().subList(0, sheet.kind(sheet.columns().get(0)) == CellKind.NUMBER ? 1 : 0);
    }

    private Optional<TimeUnits> units(Sheet sheet, Column column) {
        List<String> sample = sheet.sample(column);
        String name = column.name().toLowerCase(Locale.ROOT);
        Optional<TimeUnits> found = TimeUnits.find(name)
                .or(() -> Optional.ofNullable(options.timeUnits()))
                .or(() -> TimeUnits.find(name.replaceFirst(".*(?<![a-z])(m?jd|excel|matlab)(?![a-z]).*", "$1")))
                .or(() -> name.matches(".*(unix|posix).*")
                        ? TimeUnits.find(sample.get(0).matches("\\d{12,}.*") ? "unix_ms" : "unix")
                        : Optional.empty())
                .or(() -> sheet.notes().value("time(?:_units)?").flatMap(TimeUnits::find));
        if (found.isEmpty() && !sample.stream().allMatch(Timestamps::isCompact)) {
            throw new InputException("the times in '" + column.name() + "' are numbers, such as " + sample.get(0)
                    + ", with no epoch. Give timeUnits: 'days since 1950-01-01' or the like, unix, unix_ms, excel,"
                    + " matlab, mjd or jd.");
        }
        return found;
    }

    private Optional<ZoneId> statedZone(Sheet sheet) {
        Optional<String> text = columns.stream()
                .map(column -> sheet.heading(column).zone())
                .filter(zone -> !zone.isEmpty())
                .findFirst()
                .or(sheet.notes()::zone);
        Optional<ZoneId> zone = text.flatMap(Zones::find)
                .or(() -> text.flatMap(words -> Zones.find(Heading.of(words).zone())));
        if (text.isPresent() && zone.isEmpty() && options.timeZone() == null) {
            boolean ownOffsets = sheet.sample(columns.get(columns.size() - 1)).stream()
                    .allMatch(cell -> cell.matches(".*:\\d\\d(\\.\\d+)? ?(Z|[+-]\\d\\d(:?\\d\\d)?)"));
            if (!ownOffsets) {
                throw new InputException(
                        "its times are in '" + text.get() + "', which does not say how far that is from"
                                + " UTC. Give timeZone, such as UTC-5 or America/New_York.");
            }
        }
        return zone;
    }

    private ZoneId zone() {
        return stated.orElse(Objects.requireNonNullElse(options.timeZone(), ZoneOffset.UTC));
    }

    /** The user's word, the heading's pattern, or the first date in the whole table that can be read only one way. */
    private @Nullable DateOrder order(Sheet sheet, Column date) {
        if (options.dateOrder() != null || sheet.sample(date).stream().noneMatch(Timestamps::needsOrder)) {
            return options.dateOrder();
        }
        String letters = date.name().toLowerCase(Locale.ROOT).replaceAll("[-/. ]", "");
        if (letters.matches(".*(ddmmyy|mmddyy|yymmdd).*")) {
            return letters.contains("ddmmyy")
                    ? DateOrder.DMY
                    : letters.contains("mmddyy") ? DateOrder.MDY : DateOrder.YMD;
        }
        try (Table.Rows rows = sheet.table().rows()) {
            for (List<String> row = rows.next(); row != null; row = rows.next()) {
                Optional<DateOrder> shown = Timestamps.orderShown(row.get(date.index()));
                if (shown.isPresent()) {
                    return shown.get();
                }
            }
        }
        return null;
    }

    List<Column> columns() {
        return columns;
    }

    /** UTC seconds since 2000-01-01; NaN for a row whose time is empty. */
    double read(List<String> row) {
        String first = row.get(columns.get(0).index());
        for (Column column : columns) {
            if (CellKind.isMissing(row.get(column.index()))) {
                return Double.NaN;
            }
        }
        double time = units.isPresent()
                ? counted(units.get(), first)
                : clock.parse(columns.size() == 1 ? first : joined(row));
        if (!Collector.isPossibleTime(time)) {
            throw new InputException("'" + first + "' is not a time between the years 1700 and 2200.");
        }
        return time;
    }

    private double counted(TimeUnits count, String cell) {
        double seconds = count.seconds(numbers.parse(cell));
        return count.zoned() || !Collector.isPossibleTime(seconds) ? seconds : clock.fromLocal(seconds);
    }

    private String joined(List<String> row) {
        List<String> cells = columns.stream()
                .map(column -> row.get(column.index()).replaceFirst("^(\\d+)\\.0*$", "$1"))
                .toList();
        int dateCells = cells.size() >= 3 && cells.get(0).length() <= 4 ? 3 : 1;
        String date = String.join("-", cells.subList(0, dateCells)).replaceFirst("[ T]0?0:00(:00)?$", "");
        List<String> ofDay = cells.subList(dateCells, cells.size());
        boolean packed = ofDay.size() == 1
                && ofDay.get(0).matches("\\d+")
                && !columns.get(dateCells).key().matches("hour|hr|hh|");
        // 30 in a column headed "time" is 00:30, written as hhmm.
        String time = packed && ofDay.get(0).length() < 4
                ? "0".repeat(4 - ofDay.get(0).length()) + ofDay.get(0)
                : String.join(":", ofDay);
        return (date + " " + time).strip();
    }

    /** After the last row: says what was done about the zone and the century. */
    void report(Collector collector) {
        ZoneId given = options.timeZone();
        if (clock.usedZone()) {
            collector.zone(zone());
            if (stated.isEmpty() && given == null) {
                collector.warn("No time zone is stated, so times were taken for UTC. If they are not, give timeZone.");
            }
        }
        if (given != null && !given.equals(clock.usedZone() ? zone() : ZoneOffset.UTC)) {
            collector.warn("timeZone was not applied to times that state their own.");
        }
        if (clock.guessedCentury()) {
            collector.warn("Years of two digits were put between 1950 and 2049.");
        }
    }
}
