package org.cotidal.formats.observation.internal.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Measure;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.altimetry.HeightRecipe;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.internal.Spellings;

/** Chooses the column of a table that holds the height: by the user's word, by its name, or by its unit. */
final class HeightColumn {
    private static final List<Pattern> NAMES =
            Spellings.ranks("height").stream().map(Pattern::compile).toList();
    private static final String VAGUE = Spellings.of("height.vague");
    private static final String WATER_PRESSURE = Spellings.of("pressure.water");
    private static final Pattern OTHER = Spellings.pattern("other");
    private static final Pattern CURRENT = Spellings.pattern("current");
    private static final Pattern COUNT = Spellings.pattern("count");
    private static final Pattern AIR = Pattern.compile("(?i)" + Spellings.of("pressure.air"));
    private static final Pattern COMPUTED = Pattern.compile("(?i)(?<![a-z])" + Spellings.of("computed") + "(?![a-z])");

    /** Values that show a column to be a count, or a list of an instrument's bins. */
    private static final int CONVINCING = 12;

    private HeightColumn() {}

    /** Of the columns that are {@code free} of other roles; {@code warnings} is told of a guess. */
    static Column choose(Sheet sheet, List<Column> free, ReadOptions options, Consumer<String> warnings) {
        if (Column.given(options, "heightColumn").isPresent()) {
            return HeightRecipe.candidates(sheet.columns(), options).get(0);
        }
        boolean currents = free.stream().anyMatch(column -> isCurrent(sheet, column));
        List<Column> levels = free.stream()
                .filter(column ->
                        sheet.ownMeasure(column).map(Measure::givesHeight).orElse(true))
                .filter(column -> !isAir(sheet, column) && !isCurrent(sheet, column))
                .filter(column -> !currents || mayBeLevelAmongCurrents(sheet, column))
                .toList();
        List<Column> measured = levels.stream()
                .filter(column -> !COMPUTED.matcher(column.name()).find())
                .toList();
        List<Column> possible = measured.stream().anyMatch(column -> isObserved(sheet, column)) ? measured : levels;
        boolean telling = possible.stream()
                .anyMatch(column -> NAMES.get(0).matcher(column.key()).matches());
        List<Column> named = Stream.concat(
                        Stream.of(HeightRecipe.candidates(possible, options).stream()
                                .filter(column -> !telling || !column.key().matches(VAGUE))
                                .toList()),
                        NAMES.stream().map(name -> possible.stream()
                                .filter(column -> name.matcher(column.key()).matches())
                                .toList()))
                .map(found -> found.stream()
                        .filter(column -> sheet.kind(column) != CellKind.WORD)
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Column> found = named.isEmpty() ? unnamed(sheet, possible, free.size() == 1) : named;
        // One height in feet and in centimetres is read in the finer unit.
        if (found.size() > 1
                && found.stream().map(Column::key).distinct().count() == 1
                && found.stream()
                                .flatMap(column -> sheet.unit(column).stream())
                                .distinct()
                                .count()
                        == found.size()) {
            found = List.of(Collections.min(found, Comparator.comparing(column -> sheet.unit(column)
                    .orElseThrow()
                    .metres())));
        }
        if (found.size() > 1) {
            throw new InputException("any of " + Column.list(found) + " could be the height. Name one as "
                    + options.input("heightColumn") + ".");
        } else if (found.isEmpty()) {
            throw none(sheet, free, options);
        } else if (named.isEmpty() && sheet.hasHeader()) {
            warnings.accept("'" + found.get(0).name() + "' was taken for the height.");
        }
        return found.get(0);
    }

    /** Whether a column's name says that it holds a level, and it does. */
    private static boolean isObserved(Sheet sheet, Column column) {
        return sheet.kind(column) == CellKind.NUMBER
                && (Role.LEVEL.matches(column.key())
                        || NAMES.get(0).matcher(column.key()).matches()
                        || holdsReadings(sheet, column));
    }

    /** Whether a column such as "gauge" holds a gauge's readings rather than its name. */
    private static boolean holdsReadings(Sheet sheet, Column column) {
        return column.key().equals("gauge")
                && sheet.sample(column).stream()
                                .filter(cell -> cell.matches("-?\\d+[.,]\\d+"))
                                .distinct()
                                .count()
                        > 5;
    }

    /** The columns of numbers: the lengths if there are any, else the pressures, else all. */
    private static List<Column> unnamed(Sheet sheet, List<Column> possible, boolean alone) {
        List<Column> numbers = possible.stream()
                .filter(column -> sheet.kind(column) == CellKind.NUMBER || alone)
                .filter(column -> !sheet.hasHeader() || alone || !Role.LABEL.matches(column.key()))
                .filter(column -> (!Role.GROUP.matches(column.key()) || holdsReadings(sheet, column))
                        && !OTHER.matcher(column.key()).matches())
                .filter(column -> sheet.ownMeasure(column).isPresent() || !isCount(sheet, column))
                .toList();
        for (Measure.Kind kind : List.of(Measure.Kind.LENGTH, Measure.Kind.PRESSURE)) {
            List<Column> measured =
                    numbers.stream().filter(column -> isOf(kind, sheet, column)).toList();
            if (!measured.isEmpty()) {
                List<Column> water = measured.stream()
                        .filter(column -> column.key().matches(WATER_PRESSURE))
                        .toList();
                return water.isEmpty() ? measured : water;
            }
        }
        return numbers;
    }

    /** By its name, or by numbers that only ever rise by one step, as days and rows do and no water does. */
    private static boolean isCount(Sheet sheet, Column column) {
        if (COUNT.matcher(column.key()).matches()) {
            return true;
        }
        double[] values = sheet.sample(column).stream()
                .filter(cell -> cell.matches("\\d+([.,]\\d+)?"))
                .mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.')))
                .toArray();
        if (values.length < 2 * CONVINCING) {
            return false;
        }
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        return step > 0
                && IntStream.range(1, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < 0.05 * step);
    }

    /**
     * A current meter's other columns are many, so a level must be named as one or have its unit. The depths of its bins
     * have both, but come round again and again.
     */
    private static boolean mayBeLevelAmongCurrents(Sheet sheet, Column column) {
        List<String> cells = sheet.sample(column);
        boolean bins = cells.size() >= CONVINCING
                && IntStream.rangeClosed(1, cells.size() / 2).anyMatch(period -> cells.subList(period, cells.size())
                        .equals(cells.subList(0, cells.size() - period)));
        boolean named = !HeightRecipe.candidates(List.of(column), ReadOptions.NONE)
                        .isEmpty()
                || NAMES.stream().anyMatch(name -> name.matcher(column.key()).matches());
        return !bins && (sheet.ownMeasure(column).isPresent() || (named && !isVague(column)));
    }

    /** Whether the column's name does not say what it holds. */
    static boolean isVague(Column column) {
        return column.key().isEmpty()
                || column.key().matches(VAGUE)
                || NAMES.get(NAMES.size() - 1).matcher(column.key()).matches();
    }

    private static InputException none(Sheet sheet, List<Column> free, ReadOptions options) {
        List<Column> speeds =
                free.stream().filter(column -> isCurrent(sheet, column)).toList();
        if (!speeds.isEmpty()) {
            return new InputException(
                    "it holds speeds (" + Column.list(speeds) + ") but no water level. AnalyzeCurrents takes currents."
                            + " If a column does hold a water level or a pressure, name it as "
                            + options.input("heightColumn") + ".");
        }
        return new InputException(
                "none of " + Column.list(sheet.columns()) + " holds a water level or a water pressure."
                        + (free.stream()
                                        .anyMatch(column -> sheet.kind(column) == CellKind.NUMBER
                                                && !Role.LABEL.matches(column.key())
                                                && sheet.ownMeasure(column)
                                                        .map(Measure::givesHeight)
                                                        .orElse(true))
                                ? " If one does, name it as " + options.input("heightColumn") + "."
                                : " Export the record again with one of those."));
    }

    private static boolean isOf(Measure.Kind kind, Sheet sheet, Column column) {
        return sheet.ownMeasure(column).filter(unit -> unit.kind() == kind).isPresent();
    }

    /** Without a unit, "v" is a velocity only beside "u". */
    private static boolean isCurrent(Sheet sheet, Column column) {
        return (isOf(Measure.Kind.SPEED, sheet, column) && !column.key().matches(Spellings.of("current.not")))
                || (CURRENT.matcher(column.key()).matches()
                        && sheet.ownMeasure(column).filter(Measure::givesHeight).isEmpty())
                || Stream.of(Spellings.ranks("current.pair").get(0).split("\\|", -1))
                        .map(pair -> List.of(pair.split(" ", -1)))
                        .anyMatch(pair -> pair.contains(column.key())
                                && pair.stream()
                                        .allMatch(key -> sheet.column(key).isPresent()));
    }

    /** Whether the column is a barometer's. */
    static boolean isAir(Sheet sheet, Column column) {
        return isOf(Measure.Kind.PRESSURE, sheet, column)
                && AIR.matcher(column.name()).find();
    }
}
