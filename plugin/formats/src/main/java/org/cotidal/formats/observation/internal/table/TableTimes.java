package org.cotidal.formats.observation.internal.table;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.TimeUnits;
import org.cotidal.formats.table.Timestamps;
import org.jspecify.annotations.Nullable;

/**
 * Reads the time of each row of a table: from one column, from a date and a time of day, from a column each for year,
 * month, day and so on, or from a count since an epoch. It serves one pass over the rows.
 */
public final class TableTimes {
    /** Seconds. A record that runs backwards comes to midnight from the morning, or at the latest from noon. */
    private static final double EVENING = 18 * Times.HOUR;

    private static final Pattern DATE_ALONE = Pattern.compile("\\d{8}|\\w+[-/. ]\\w+[-/. ]\\d+");
    private static final Pattern DIGITS = Pattern.compile(TimeOfDay.DIGITS);

    private final Sheet sheet;
    private final List<Column> columns;
    private final int dateColumns;
    private final @Nullable TimeUnits units;
    private final @Nullable TimeOfDay timeOfDay;
    private final @Nullable Column halfOfDay;
    private final boolean yearLast;
    private final boolean ordinal;
    private final boolean joined;
    private final Numbers numbers;
    private final TableClock clock;
    private final Timestamps calendar;
    private String lastDate = "";
    private String dateAbove = "";
    private boolean carriedDates;
    private double lastTime;
    private double lastDay;
    private double currentDay = Double.NaN;
    private double lastOfDay;
    private boolean dayHadMidnight;
    private boolean closedDays;

    /** {@code lon} and {@code lat} are those of rows that have none of their own; NaN if they are not known. */
    public TableTimes(Sheet sheet, ReadOptions options, double lon, double lat) {
        this.sheet = sheet;
        List<Column> found = find(sheet, options);
        if (found.isEmpty()) {
            throw new InputException("none of " + Column.list(sheet.columns()) + " holds dates. Name the time as"
                    + " timeColumn, or its parts, such as year,month,day,hour.");
        }
        Column first = found.get(0);
        List<String> sample = sheet.sample(first);
        this.joined = found.size() == 1
                && sample.stream().anyMatch(cell -> cut(cell) > 0)
                && sample.stream().noneMatch(cell -> cell.contains(":"));
        this.columns = joined ? List.of(first, first) : found;
        this.dateColumns = TimeColumns.dateColumns(sheet, columns);
        this.numbers = Numbers.of(sample.stream().limit(20).toList(), options.decimalMark(), false);
        this.units = dateColumns == 1 && sheet.kind(first) == CellKind.NUMBER
                ? TimeCounts.of(sheet, first, options).orElse(null)
                : null;
        this.yearLast = units == null && TimeColumns.hasYearLast(sheet, first);
        this.ordinal = units == null && TimeColumns.isOrdinal(sheet, first);
        Column last = columns.get(columns.size() - 1);
        this.timeOfDay = joined
                ? TimeOfDay.of(last, sample.stream().map(cell -> part(cell, 1)).toList())
                : columns.size() == dateColumns + 1 && sheet.kind(last) == CellKind.NUMBER
                        ? TimeOfDay.of(last, sheet.sample(last))
                        : null;
        this.halfOfDay = sheet.columns(CellKind.WORD).stream()
                .filter(column -> sheet.sample(column).stream().allMatch(cell -> cell.matches("(?i)[ap]\\.?m\\.?")))
                .findFirst()
                .orElse(null);
        DateOrder order = dateColumns > 1
                ? DateOrder.YMD
                : options.dateOrder() != null ? options.dateOrder() : DateOrders.of(sheet, first, this::dateText);
        this.calendar = new Timestamps(order, ZoneOffset.UTC, false, options::input);
        this.clock = new TableClock(sheet, columns, order, options, lon, lat);
    }

    /** The columns that make up the time, in order; none in a table without times. */
    public static List<Column> find(Sheet sheet, ReadOptions options) {
        return TimeColumns.find(sheet, options);
    }

    /** Those that give the time or its zone. */
    public List<Column> columns() {
        return Stream.concat(columns.stream(), clock.column().stream()).toList();
    }

    /** Whether the first rows have dates, but no time of day. */
    boolean lacksHours() {
        return units == null
                && columns.size() == dateColumns
                && (dateColumns == 3 || sheet.sample(columns.get(0)).stream().allMatch(DATE_ALONE.asMatchPredicate()));
    }

    /** UTC seconds since 2000-01-01; NaN for a row whose time is empty. */
    public double read(List<String> cells) {
        List<String> row = withDate(cells);
        for (int i = 0; i < columns.size(); i++) {
            if (CellKind.isMissing(cell(row, i))) {
                return Double.NaN;
            }
        }
        TableClock.Clock own = clock.of(row);
        row = clock.unlabelled(row);
        double time = read(row, own.times());
        if (cell(cells, 0).isEmpty() && time < lastTime) {
            // Time runs backwards, so the date above is not this row's, nor that of the next.
            dateAbove = "";
            return Double.NaN;
        }
        carriedDates |= cell(cells, 0).isEmpty();
        lastTime = time;
        clock.requireZone(own);
        if (!Collector.isPossibleTime(time)) {
            throw new InputException("'" + cell(row, 0) + "' is not a time between the years 1700 and 2200.");
        }
        return time;
    }

    /** A row with a time of day but no date takes the date above it, as in a tide table or under a merged cell. */
    private List<String> withDate(List<String> row) {
        if (dateColumns != 1 || columns.size() == 1) {
            return row;
        } else if (!cell(row, 0).isEmpty()) {
            dateAbove = cell(row, 0);
            return row;
        } else if (CellKind.isMissing(dateAbove) || CellKind.isMissing(cell(row, 1))) {
            return row;
        }
        List<String> dated = new ArrayList<>(row);
        dated.set(columns.get(0).index(), dateAbove);
        return dated;
    }

    private double read(List<String> row, Timestamps zone) {
        if (units == null && columns.size() == 1) {
            return zone.parse(withHalf(dateText(cell(row, 0)), row));
        }
        double day = day(row);
        if (!Collector.isPossibleTime(day)) {
            return day;
        }
        double ofDay = halfOfDay == null ? ofDay(row) : Double.NaN;
        if (Double.isNaN(ofDay)) {
            String text = IntStream.range(dateColumns, columns.size())
                    .mapToObj(i -> cell(row, i))
                    .collect(Collectors.joining(":"));
            return zone.parse(withHalf(LocalDate.ofInstant(Times.instant(day), ZoneOffset.UTC) + " " + text, row));
        }
        double local = day + (columns.size() > dateColumns ? closing(day, ofDay) : ofDay);
        return units != null && units.zoned() ? local : zone.fromLocal(local);
    }

    /** The time of day, but 24:00 for a 0:00 that follows the evening of a date that had no midnight yet. */
    private double closing(double day, double ofDay) {
        if (day != currentDay) {
            currentDay = day;
            dayHadMidnight = false;
            lastOfDay = 0;
        }
        boolean closes = ofDay == 0 && !dayHadMidnight && lastOfDay >= EVENING;
        dayHadMidnight |= ofDay == 0;
        lastOfDay = ofDay;
        closedDays |= closes;
        return closes ? Times.DAY : ofDay;
    }

    private String withHalf(String time, List<String> row) {
        return halfOfDay == null ? time : time + " " + row.get(halfOfDay.index());
    }

    /** What the date's columns show, in seconds since 2000-01-01 on the table's own clock. */
    private double day(List<String> row) {
        if (units != null) {
            return units.seconds(numbers.parse(cell(row, 0)));
        }
        String date =
                switch (dateColumns) {
                    case 1 -> dateText(cell(row, 0));
                    case 2 -> whole(cell(row, 0)) + "-01-01";
                    default -> whole(cell(row, 0)) + "-" + whole(cell(row, 1)) + "-" + whole(cell(row, 2));
                };
        if (!date.equals(lastDate)) {
            lastDay = Math.floor(calendar.parse(date) / Times.DAY) * Times.DAY;
            lastDate = date;
        }
        if (dateColumns != 2) {
            return lastDay;
        }
        double dayOfYear = Numbers.plain().parse(cell(row, 1).replace(',', '.'));
        int days = LocalDate.ofInstant(Times.instant(lastDay), ZoneOffset.UTC).lengthOfYear();
        if (!(dayOfYear >= 1 && dayOfYear < days + 1)) {
            throw new InputException("'" + cell(row, 1) + "' is not a day of that year, from 1 to " + days + ".");
        }
        // A fraction of the day repeats what a column of hours says.
        return lastDay + Math.rint(((columns.size() > 2 ? Math.floor(dayOfYear) : dayOfYear) - 1) * Times.DAY);
    }

    /** Seconds since midnight; NaN for any but plain digits, which are left to the full parser. */
    private double ofDay(List<String> row) {
        if (timeOfDay != null) {
            return timeOfDay.seconds(cell(row, dateColumns));
        }
        List<String> fields = new ArrayList<>(3);
        for (int i = dateColumns; i < columns.size(); i++) {
            Collections.addAll(fields, cell(row, i).split(":", -1));
        }
        double seconds = 0;
        for (int i = 0; i < Math.max(3, fields.size()); i++) {
            String field = i < fields.size() ? whole(fields.get(i)) : "0";
            if (i > 2
                    || field.isEmpty()
                    || field.length() > 2
                    || !isDigit(field, 0)
                    || !isDigit(field, field.length() - 1)
                    || Integer.parseInt(field) > (i == 0 ? 23 : 59)) {
                return Double.NaN;
            }
            seconds = 60 * seconds + Integer.parseInt(field);
        }
        return seconds;
    }

    private static boolean isDigit(String text, int index) {
        return text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }

    private String cell(List<String> row, int part) {
        String cell = row.get(columns.get(part).index());
        return joined ? part(cell, part) : cell;
    }

    /** The date or the time of day in a cell such as "01/03/2024 13.30". A date alone is its midnight. */
    private static String part(String cell, int part) {
        int cut = cut(cell);
        if (cut < 0) {
            return part == 0 || CellKind.isMissing(cell) ? cell : "0";
        }
        return part == 0 ? cell.substring(0, cut).strip() : cell.substring(cut + 1);
    }

    /** Where a date ends that a plain number follows; -1 in any other cell. */
    private static int cut(String cell) {
        int blank = cell.lastIndexOf(' ');
        return blank > 0
                        && DIGITS.matcher(cell.substring(blank + 1)).matches()
                        && CellKind.of(cell.substring(0, blank)) == CellKind.DATE
                ? blank
                : -1;
    }

    private static String whole(String number) {
        return number.indexOf('.') < 0 ? number : number.replaceFirst("^(\\d+)\\.0*$", "$1");
    }

    /** The cell, with marks between its parts if it is digits alone with the year last, or with a day of the year. */
    private String dateText(String cell) {
        if (ordinal) {
            return TimeColumns.ORDINAL.matcher(cell).replaceFirst("$1-$2");
        }
        return yearLast
                ? TimeColumns.YEAR_LAST
                        .matcher(cell)
                        .replaceFirst("$1/$2/$3 $4")
                        .strip()
                : cell;
    }

    /** After the last row: says what was done about the zone and the years. */
    public void report(Collector collector) {
        if (clock.report(collector) || calendar.guessedCentury()) {
            collector.warn("Years of two digits were put between 1950 and 2049.");
        }
        if (carriedDates) {
            collector.warn("Rows without a date took the date above them.");
        }
        if (closedDays) {
            collector.warn("A time of 0:00 at the end of a date's rows was taken for 24:00.");
        }
        if (TimeUnits.DECIMAL_YEARS.equals(units)) {
            collector.warn(TimeCounts.aboutYears(sheet.sample(columns.get(0))));
        }
    }
}
