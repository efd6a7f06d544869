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
import org.jspecify.annotations.Nullable;

/**
 * A table with several heights in a row, as one with a height in each: a row a day and a column an hour, the same turned
 * round, or a day's high and low waters as pairs of time and height.
 */
public final class Unstacked implements Table {
    /** Such as 13:00, 13h, H13, 1300 or 13. */
    private static final Pattern HOUR = Pattern.compile(
            "(?iu)(?:h|hr|hour|hora|t|x|v)?[ _]?(\\d\\d?)(?:[:.h]?(\\d\\d)(?::00)?)? ?(?:h|hr|uur|uhr|時|时|시)?(?: ?[(\\[].*)?");

    /** Columns: fewer than four heights a day show no tide. */
    private static final int FEWEST = 4;

    private final Table table;
    private final List<Column> shared;
    private final List<Slot> slots;
    private final List<String> header;
    private final List<String> warnings;

    /** One height's column, with the rest of its time: a text, or else the cell before it. */
    private record Slot(Column height, @Nullable String time) {}

    private Unstacked(Sheet sheet, List<Slot> slots, String timeName, List<String> warnings) {
        this.table = sheet.table();
        this.slots = slots;
        this.warnings = warnings;
        Set<Integer> used = new HashSet<>();
        slots.forEach(slot ->
                Collections.addAll(used, slot.height().index(), slot.height().index() - (slot.time() == null ? 1 : 0)));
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
            return Optional.empty();
        }
        return byHour(sheet).or(() -> byDay(sheet)).or(() -> inPairs(sheet)).or(() -> unheaded(sheet));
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
                int minutes = 60 * Integer.parseInt(hour.group(1)) + Integer.parseInt(minute);
                // A midnight after the evening's columns is the end of the day.
                boolean closing = minutes == 0 && byMinute.size() > 1 && previous == byMinute.lastKey();
                previous = minutes;
                Slot slot = new Slot(column, (closing ? "24" : hour.group(1)) + ":" + minute);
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
        List<Slot> slots = sheet.columns(CellKind.CLOCK).stream()
                .filter(clock ->
                        clock.index() + 1 < all.size() && sheet.kind(all.get(clock.index() + 1)) == CellKind.NUMBER)
                .map(clock -> new Slot(all.get(clock.index() + 1), null))
                .toList();
        List<Column> dates = sheet.columns(CellKind.DATE);
        // A series repeats its date, and may have a second clock in another zone.
        if (slots.size() < 2
                || dates.size() != 1
                || sheet.sample(dates.get(0)).stream().distinct().count()
                        < sheet.sample(dates.get(0)).size()) {
            return Optional.empty();
        }
        return Optional.of(new Unstacked(
                sheet, slots, all.get(slots.get(0).height().index() - 1).name(), List.of()));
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
                    String time = slot.time() == null ? from.get(slot.height().index() - 1) : slot.time();
                    // Some days have only three high and low waters.
                    if (!CellKind.isMissing(time)) {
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
            public void close() {
                wide.close();
            }
        };
    }
}
