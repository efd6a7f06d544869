package org.cotidal.formats.observation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.internal.PassedOver;
import org.cotidal.formats.table.internal.Spellings;
import org.jspecify.annotations.Nullable;

/** A table with its headings taken apart and its first rows at hand, by which to tell what its columns hold. */
public final class Sheet {
    private static final int SAMPLED_ROWS = 200;
    private static final int SAMPLED_CELLS = 50_000;
    private static final int LONGEST_TEXT = 200;

    private static final String UNIT_NAMES = Spellings.of("unit.column");
    private static final Pattern UNITS = Pattern.compile(".*" + UNIT_NAMES);

    private final Table table;
    private final ReadOptions options;
    private final List<Heading> headings;
    private final List<Column> columns;
    private final List<List<String>> sample = new ArrayList<>();
    private final Map<Column, CellKind> kinds = new HashMap<>();
    private final Map<Column, Optional<Measure>> measures = new HashMap<>();
    private @Nullable List<Column> unitColumns;
    private PassedOver passedOver = PassedOver.NONE;

    /** The names in {@code header} stand in for the table's own header. */
    public Sheet(Table table, List<String> header, ReadOptions options) {
        List<String> names = header.stream().map(Sheet::shortened).toList();
        this.table = table;
        this.options = options;
        this.headings = names.stream().map(Heading::of).toList();
        this.columns = IntStream.range(0, names.size())
                .mapToObj(i -> new Column(
                        i,
                        names.get(i).isEmpty() ? String.valueOf(i + 1) : names.get(i),
                        names.get(i).matches("\\w+_(01|ku)")
                                ? Role.variableKey(names.get(i))
                                : headings.get(i).key(),
                        "",
                        ""))
                .toList();
        // The rows that are kept may differ from the rest, in their unit for one.
        Map<Column, List<String>> keep = new HashMap<>();
        options.keep()
                .forEach((name, values) -> Column.find(name, columns).ifPresent(column -> keep.put(column, values)));
        takeSample(keep);
        if (sample.isEmpty() && !keep.isEmpty()) {
            takeSample(Map.of());
        }
    }

    private void takeSample(Map<Column, List<String>> keep) {
        try (Table.Rows rows = table.rows()) {
            int most = Math.min(SAMPLED_ROWS, 1 + SAMPLED_CELLS / Math.max(1, columns.size()));
            for (List<String> row = rows.next(); row != null && sample.size() < most; row = rows.next()) {
                if (keep.isEmpty() || kept(row, keep)) {
                    sample.add(row.stream().map(Sheet::shortened).toList());
                }
            }
        }
    }

    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }

    public Table table() {
        return table;
    }

    public Notes notes() {
        return new Notes(table.notes());
    }

    public List<Column> columns() {
        return columns;
    }

    public List<Column> columns(CellKind kind) {
        return columns.stream().filter(column -> kind(column) == kind).toList();
    }

    /** The first column whose key matches. */
    public Optional<Column> column(String keys) {
        Pattern pattern = Pattern.compile(keys);
        return columns.stream()
                .filter(column -> pattern.matcher(column.key()).matches())
                .findFirst();
    }

    public boolean hasHeader() {
        return headings.stream().anyMatch(heading -> !heading.text().isEmpty());
    }

    public boolean isEmpty() {
        return sample.isEmpty();
    }

    public Heading heading(Column column) {
        return headings.get(column.index());
    }

    /** The column's first cells that hold something. */
    public List<String> sample(Column column) {
        return sample.stream()
                .map(row -> row.get(column.index()))
                .filter(cell -> !CellKind.isMissing(cell))
                .toList();
    }

    /** The first rows. */
    public List<List<String>> sample() {
        return Collections.unmodifiableList(sample);
    }

    public CellKind kind(Column column) {
        return kinds.computeIfAbsent(
                column,
                unused -> CellKind.ofMost(sample(column).stream().limit(20).toList()));
    }

    public Numbers numbers(Column column) {
        boolean large = measure(column)
                .or(() -> Optional.ofNullable(options.units()).map(Measure::of))
                .filter(unit -> unit.kind() == Measure.Kind.LENGTH && unit.factor() < 0.02)
                .isPresent();
        return Numbers.of(sample(column), options.decimalMark(), large);
    }

    /** The unit of length that the file states for a column. */
    public Optional<LengthUnit> unit(Column column) {
        return measure(column).flatMap(Measure::length);
    }

    /** The unit that the heading, the cells, a column of units or the notes state. */
    public Optional<Measure> measure(Column column) {
        return measures.computeIfAbsent(column, unused -> ownMeasure(column)
                .or(() -> unitColumn(column)
                        .map(units -> Measure.parse(sample(units).get(0))))
                .or(() -> StatedUnit.of(notes(), column)));
    }

    /** The unit in the column's own heading or cells. */
    public Optional<Measure> ownMeasure(Column column) {
        return Measure.inHeading(heading(column))
                .or(() -> Numbers.of(suffixed(column), '.', false).unit().map(Measure::of));
    }

    /** The sample, if one of its first cells ends in a letter. */
    private List<String> suffixed(Column column) {
        List<String> cells = sample(column);
        return cells.stream().limit(5).anyMatch(cell -> Character.isLetter(cell.charAt(cell.length() - 1)))
                ? cells
                : List.of();
    }

    /** The column that gives each row's unit: one named after this column, the one after it, or the only one. */
    public Optional<Column> unitColumn(Column column) {
        if (unitColumns == null) {
            unitColumns = columns.stream()
                    .filter(other -> UNITS.matcher(other.key()).matches() && kind(other) == CellKind.WORD)
                    .toList();
        }
        List<Column> all = unitColumns;
        return Stream.of(
                        all.stream()
                                .filter(units ->
                                        !column.key().isEmpty() && units.key().contains(column.key())),
                        all.stream().filter(units -> units.index() == column.index() + 1),
                        all.stream().filter(units -> units.key().matches(UNIT_NAMES)))
                .flatMap(found -> found)
                .findFirst()
                .filter(units -> ownMeasure(column).isEmpty());
    }

    /** Reads degrees east or north from a row, also where the heading or a column of hemispheres says "west" or "south". */
    public ToDoubleFunction<List<String>> degrees(Column column, double least, double greatest) {
        Numbers numbers = numbers(column);
        double sign = column.name().matches("(?i).*[^a-z](w|west|s|south)[)\\]]*") ? -1 : 1;
        Optional<Hemispheres> sides = Hemispheres.of(this, column, greatest == 90);
        return row -> {
            double value = numbers.angle(row.get(column.index()));
            if (value < least || value > greatest) {
                throw new InputException("'" + column.name() + "' is " + row.get(column.index()) + ", which is outside "
                        + (int) least + " to " + (int) greatest + " degrees.");
            }
            return sides.isPresent() && sides.get().isNegative(row) ? -Math.abs(value) : sign * value;
        };
    }

    /** Reads a row's longitude or latitude: from its column, which the user's {@code input} may name, or else {@code noted}. */
    public ToDoubleFunction<List<String>> degrees(Role role, String input, double noted) {
        double greatest = role == Role.LATITUDE ? 90 : 360;
        return role.first(columns, options, input)
                .map(column -> degrees(column, -greatest, greatest))
                .orElse(row -> noted);
    }

    /** Hands each row that meets the {@code conditions} to {@code action}, whose refusals gain the file and line. Counts the rest. */
    public long forEach(Map<String, List<String>> conditions, Consumer<List<String>> action, Runnable afterRow) {
        Map<Column, List<String>> keep = new HashMap<>();
        conditions.forEach((name, values) -> keep.put(Column.named("keep", name, columns), values));
        long left = 0;
        try (Table.Rows rows = table.rows()) {
            for (List<String> row = rows.next(); row != null; row = rows.next()) {
                try {
                    if (keep.isEmpty() || kept(row, keep)) {
                        action.accept(row);
                    } else {
                        left++;
                    }
                } catch (InputException e) {
                    throw new InputException(table.name() + ", " + rows.place() + ": " + e.getMessage(), e);
                }
                afterRow.run();
            }
            passedOver = rows.passedOver();
        }
        return left;
    }

    /** What to say of the lines that the last {@link #forEach} took for comments or totals, though they look like rows. */
    public Optional<Warning> passedOver() {
        String lines = passedOver.lines() == 1
                ? passedOver.first() + " looks like a row, but was left out as a comment or a total."
                : passedOver.lines() + " lines look like rows, but were left out as comments or totals. The first is "
                        + passedOver.first() + ".";
        return passedOver.lines() == 0
                ? Optional.empty()
                : Optional.of(new Warning(Warning.Code.LEFT_OUT, table.name() + ": " + lines));
    }

    /** What to say when {@code keep} has left no row. */
    public String whyNoneKept() {
        return "keep matches no row; in the first rows, "
                + options.keep().keySet().stream()
                        .map(name -> Column.named("keep", name, columns))
                        .map(column -> "'" + column.name() + "' holds "
                                + sample(column).stream().distinct().limit(8).collect(Collectors.joining(", ")))
                        .collect(Collectors.joining(" and "))
                + ".";
    }

    private static boolean kept(List<String> row, Map<Column, List<String>> keep) {
        return keep.entrySet().stream().allMatch(condition -> {
            String cell = row.get(condition.getKey().index());
            return condition.getValue().stream()
                    .anyMatch(value -> cell.equalsIgnoreCase(value) || cell.equals(value + ".0"));
        });
    }
}
