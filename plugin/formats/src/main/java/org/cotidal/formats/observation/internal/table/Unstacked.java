package org.cotidal.formats.observation.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Measure;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.Timestamps;
import org.cotidal.formats.table.internal.PassedOver;
import org.jspecify.annotations.Nullable;

/**
 * A table with several heights in a row, as one with a height in each: a row a day and a column an hour, the same turned
 * round, or a day's high and low waters as pairs of time and height.
 */
public final class Unstacked implements Table {
    /** Such as 13:00, 13h, H13, 1300, 13 or 1 PM. */
    private static final Pattern HOUR = Pattern.compile(
            "(?iu)(?:h|hr|hour|hora|heure|jam|t|x|v|wl)?[ _]?(\\d\\d?)(?:[:.h]?(\\d\\d)(?::00)?)? ?(?:h|hr|uur|uhr|時|时|시|([ap])m)?(?: ?[(\\[].*)?");

    /** A time as hhmm, from which a spreadsheet may have dropped the first zeros. */
    private static final Pattern DIGITS = Pattern.compile("(?:(?:[01]?\\d|2[0-4])?[0-5])?\\d");

    /** Columns: fewer than four heights a day show no tide. */
    private static final int FEWEST = 4;

    private final Table table;
    private final List<Column> shared;
    private final List<Slot> slots;
    private final List<String> header;
    private final List<String> warnings;

    /** One height's column, with the rest of its time: a text, or else the cell in the column of a {@code clock}. */
    private record Slot(Column height, @Nullable String time, int clock) {
        Slot(Column height, String time) {
            this(height, time, height.index());
        }
    }

    private Unstacked(Sheet sheet, List<Slot> slots, String timeName, List<String> warnings) {
        this.table = sheet.table();
        this.slots = slots;
        this.warnings = warnings;
        Set<Integer> used = new HashSet<>();
        slots.forEach(slot -> Collections.addAll(used, slot.height().index(), slot.clock()));
        this.shared = sheet.columns().stream()
                .filter(column -> !used.contains(column.index()))
                .toList();
        String unit = Stream.concat(slots.stream().map(Slot::height), shared.stream())
                .flatMap(column -> sheet.ownMeasure(column).stream())
                .filter(Measure::givesHeight)
                .map(measure -> " (" + measure.text() + ")")
                .findFirst()
                .orElse("");
        List<String> names = shared.stream()
                .map(column -> table.header().get(column.index()))
                .toList();
        if (!sheet.hasHeader() && shared.size() == 3 && sheet.kind(shared.get(0)) == CellKind.NUMBER) {
            names = List.of("year", "month", "day");
        }
        // The new columns come first, so that a daily extreme's time is not taken for theirs.
        this.header = Stream.concat(Stream.of(timeName, "water level" + unit), names.stream())
                .toList();
    }

    /** The table with a height in each row; empty if it has that already. */
    public static Optional<Table> of(Sheet sheet) {
        // Rows that have a time of day already are a series, whatever numbers name its gauges.
        if (sheet.columns().size() <= FEWEST
                || sheet.columns(CellKind.DATE).stream().anyMatch(date -> TimeColumns.hasTimeOfDay(sheet, date))) {
            return highsAndLows(sheet);
        }
        return byHour(sheet)
                .or(() -> byDay(sheet))
                .or(() -> inPairs(sheet))
                .or(() -> unheaded(sheet))
                .or(() -> highsAndLows(sheet));
    }

    private static Optional<Table> byHour(Sheet sheet) {
        TreeMap<Integer, Slot> byMinute = new TreeMap<>();
        boolean clocks = true;
        int day = 24 * 60;
        int previous = 0;
        for (Column column : sheet.columns()) {
            Matcher hour = HOUR.matcher(sheet.heading(column).text());
            if (hour.matches()) {
                String minute = Objects.toString(hour.group(2), "00");
                int hours = Integer.parseInt(hour.group(1));
                if (hour.group(3) != null) {
                    hours = hours % 12 + (hour.group(3).equalsIgnoreCase("p") ? 12 : 0);
                }
                int minutes = 60 * hours + Integer.parseInt(minute);
                // A midnight after the evening's columns is the end of the day.
                boolean closing = minutes == 0 && byMinute.size() > 1 && previous == byMinute.lastKey();
                previous = minutes;
                Slot slot = new Slot(column, (closing ? 24 : hours) + ":" + minute);
                if (byMinute.put(closing ? day : minutes, slot) != null) {
                    return Optional.empty();
                }
                clocks &= column.name().contains(":");
            }
        }
        if (byMinute.size() < FEWEST || byMinute.lastKey() > day) {
            return Optional.empty();
        }
        // Plain numbers may as well name gauges, unless they go round the clock.
        int step = Objects.requireNonNull(byMinute.higherKey(byMinute.firstKey())) - byMinute.firstKey();
        boolean round = sheet.columns(CellKind.CLOCK).isEmpty()
                && sheet.column("hour|hr|hh").isEmpty()
                && byMinute.firstKey() <= step
                && byMinute.lastKey() >= day - 2 * step
                && byMinute.lastKey() - byMinute.firstKey() == step * (byMinute.size() - 1);
        List<Slot> slots = List.copyOf(byMinute.values());
        List<String> warnings = clocks || byMinute.firstKey() == 0
                ? List.of()
                : List.of("The columns were read as the hours from "
                        + slots.get(0).time() + " to "
                        + slots.get(slots.size() - 1).time() + ".");
        return clocks || round ? Optional.of(new Unstacked(sheet, slots, "time", warnings)) : Optional.empty();
    }

    private static Optional<Table> byDay(Sheet sheet) {
        List<Slot> slots = sheet.columns().stream()
                .filter(column -> CellKind.of(column.name()) == CellKind.DATE)
                .map(column -> new Slot(column, column.name()))
                .toList();
        return slots.size() < FEWEST ? Optional.empty() : Optional.of(new Unstacked(sheet, slots, "date", List.of()));
    }

    private static Optional<Table> inPairs(Sheet sheet) {
        List<Column> all = sheet.columns();
        List<Column> clocks =
                all.stream().filter(column -> isClock(sheet, column)).toList();
        // A row that ends in a time gives each height before its time.
        int side = clocks.contains(all.get(all.size() - 1))
                        && sheet.kind(all.get(all.size() - 2)) == CellKind.NUMBER
                        && clocks.get(0).index() > 0
                        && sheet.kind(all.get(clocks.get(0).index() - 1)) == CellKind.NUMBER
                ? -1
                : 1;
        List<Slot> slots = clocks.stream()
                .filter(clock -> clock.index() + side < all.size())
                .map(clock -> new Slot(all.get(clock.index() + side), null, clock.index()))
                .filter(slot -> sheet.kind(slot.height()) == CellKind.NUMBER && !clocks.contains(slot.height()))
                .toList();
        List<Column> dates = sheet.columns(CellKind.DATE);
        // A series repeats its date, and may have a second clock in another zone.
        boolean daily = dates.size() == 1
                ? sheet.sample(dates.get(0)).stream().distinct().count()
                        == sheet.sample(dates.get(0)).size()
                : dates.isEmpty() && slots.size() >= FEWEST;
        if (slots.size() < 2 || !daily) {
            return Optional.empty();
        }
        return Optional.of(
                new Unstacked(sheet, slots, all.get(slots.get(0).clock()).name(), List.of()));
    }

    /** Times with a colon, or as digits such as 0547 under a heading that says so. */
    private static boolean isClock(Sheet sheet, Column column) {
        return sheet.kind(column) == CellKind.CLOCK
                || (sheet.kind(column) == CellKind.NUMBER
                        && column.key().matches(".*(time|zeit|tijd|heure|hora)\\d?")
                        && sheet.sample(column).stream().allMatch(DIGITS.asMatchPredicate()));
    }

    private static String clockText(String cell) {
        return DIGITS.matcher(cell).matches()
                ? Integer.parseInt(cell) / 100 + ":" + ("0" + cell).substring(cell.length() - 1)
                : cell;
    }

    /** A column for high waters and one for low, of which a row fills one, beside their common time. */
    private static Optional<Table> highsAndLows(Sheet sheet) {
        List<Column> heights = Stream.of("(high|hw)(water|tide|height)?", "(low|lw)(water|tide|height)?")
                .flatMap(keys -> sheet.column(keys).stream())
                .filter(column -> sheet.kind(column) == CellKind.NUMBER)
                .toList();
        Optional<Column> time = sheet.columns(CellKind.CLOCK).stream()
                .findFirst()
                .or(() -> sheet.columns(CellKind.DATE).stream().findFirst());
        if (heights.size() != 2
                || time.isEmpty()
                || sheet.sample().stream().anyMatch(row -> heights.stream()
                        .noneMatch(column -> row.get(column.index()).isEmpty()))) {
            return Optional.empty();
        }
        List<Slot> slots = heights.stream()
                .map(column -> new Slot(column, null, time.get().index()))
                .toList();
        return Optional.of(new Unstacked(sheet, slots, time.get().name(), List.of()));
    }

    private static Optional<Table> unheaded(Sheet sheet) {
        int first = sheet.columns().size() - 24;
        if (sheet.hasHeader()
                || first < 1
                || first > 3
                || sheet.columns().stream().skip(first).anyMatch(column -> sheet.kind(column) != CellKind.NUMBER)) {
            return Optional.empty();
        }
        Column date = sheet.columns().get(first - 1);
        List<String> dates = sheet.sample(date);
        boolean dated = sheet.kind(date) == CellKind.DATE
                || first == 3
                || dates.stream().allMatch(Timestamps::isCompact);
        if (!dated) {
            return Optional.empty();
        }
        List<Slot> slots = IntStream.range(0, 24)
                .mapToObj(hour -> new Slot(sheet.columns().get(first + hour), hour + ":00"))
                .toList();
        return Optional.of(
                new Unstacked(
                        sheet,
                        slots,
                        "time",
                        List.of(
                                "The 24 columns have no headings, and were taken for"
                                        + " the hours from 0:00 to 23:00. If they run from 1:00 to 24:00, add a header that says so.")));
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    public List<String> notes() {
        return table.notes();
    }

    List<String> warnings() {
        return warnings;
    }

    @Override
    public Rows rows() {
        Rows wide = table.rows();
        boolean sparse = slots.get(0).clock() == slots.get(1).clock();
        return new Rows() {
            private @Nullable List<String> row;
            private int next = slots.size();

            @Override
            public @Nullable List<String> next() {
                while (true) {
                    if (next == slots.size()) {
                        row = wide.next();
                        next = 0;
                    }
                    List<String> from = row;
                    if (from == null) {
                        return null;
                    }
                    Slot slot = slots.get(next++);
                    String time = slot.time() == null ? clockText(from.get(slot.clock())) : slot.time();
                    // Some days have only three high and low waters.
                    if (!CellKind.isMissing(time)
                            && !(sparse && from.get(slot.height().index()).isEmpty())) {
                        List<String> cells = new ArrayList<>(
                                List.of(time, from.get(slot.height().index())));
                        shared.forEach(column -> cells.add(from.get(column.index())));
                        return cells;
                    }
                }
            }

            @Override
            public String place() {
                return wide.place();
            }

            @Override
            public PassedOver passedOver() {
                return wide.passedOver();
            }

            @Override
            public void close() {
                wide.close();
            }
        };
    }
}
