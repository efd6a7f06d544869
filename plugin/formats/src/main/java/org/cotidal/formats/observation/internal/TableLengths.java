package org.cotidal.formats.observation.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column of lengths as metres, with NaN for the numbers and words that stand for "no value". A pressure p
 * becomes the height of sea water p / (rho g); any other quantity is refused.
 */
public final class TableLengths {
    /** Pascals under a metre of sea water: 1025 kg/m3 at standard gravity. */
    private static final double SEA_WATER = 1025 * 9.80665;

    /** What agencies and loggers write for a height that they lack: NDBC's MM, and USGS's reasons among them. */
    private static final Pattern NO_READING = Pattern.compile(
            "(?i)mm?|x+|#+|err(or)?|k\\.? ?a\\.?|s/?d|n\\.?d\\.?|no ?data|gap|dry|ice|eqp|ssn|dis|mnt|bkw|fld|rat|zfl|欠測");

    private final Column column;
    private final Numbers numbers;
    private final Measure measure;
    private final double metres;
    private final @Nullable Column units;
    private final Map<String, Double> metresByUnit = new HashMap<>();
    private final ReadOptions options;
    private final StatedGaps gaps;
    private final double[] missing;

    /** {@code standard} is the unit of a column that states none. */
    public TableLengths(Sheet sheet, Column column, LengthUnit standard, ReadOptions options) {
        this(sheet, column, standard, options, 0);
    }

    /** The same, where nines are believed up to at least so many metres. */
    public TableLengths(Sheet sheet, Column column, LengthUnit standard, ReadOptions options, double believed) {
        this(
                sheet,
                column,
                sheet.measure(column).orElse(Measure.of(standard)),
                sheet.unitColumn(column).orElse(null),
                options,
                believed);
    }

    /** Reads a column of any quantity, times a factor, with the same marks of no value. */
    public static TableLengths scaled(Sheet sheet, Column column, double factor, ReadOptions options, double believed) {
        return new TableLengths(sheet, column, new Measure(Measure.Kind.LENGTH, "", factor), null, options, believed);
    }

    private TableLengths(
            Sheet sheet, Column column, Measure measure, @Nullable Column units, ReadOptions options, double believed) {
        this.column = column;
        this.options = options;
        this.numbers = sheet.numbers(column);
        this.units = units;
        this.measure = measure;
        this.metres = metres(measure);
        this.gaps = StatedGaps.of(sheet.notes());
        // Nines stand for "no value" only where the sea could not stand there: -999 mm is a real height.
        double reach = Math.max(believed, reach());
        this.missing = Stream.of(
                        DoubleStream.of(options.missingValue(), -9999, -32_767, -99_999),
                        gaps.numbers().stream().mapToDouble(Double::doubleValue),
                        DoubleStream.of(
                                        99,
                                        99.9,
                                        99.99,
                                        99.999,
                                        99.9999,
                                        999,
                                        999.9,
                                        999.99,
                                        999.999,
                                        9999,
                                        9999.9,
                                        9999.99,
                                        32_767,
                                        32_768,
                                        99_999,
                                        999_999,
                                        999_999_999)
                                .filter(value -> value * metres > reach)
                                .flatMap(value -> DoubleStream.of(value, -value)))
                .flatMapToDouble(values -> values)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private double metres(Measure unit) {
        String subject = "'" + column.name() + "' is in " + unit.text();
        String wayOn = units == null
                ? "Name a water level or a pressure as " + options.input("heightColumn") + "."
                : "Choose the rows of water levels with keep, such as " + units.name() + "=cm.";
        return switch (unit.kind()) {
            case LENGTH -> unit.factor();
            case PRESSURE -> unit.factor() / SEA_WATER;
            case SPEED -> throw new InputException(subject + ", a speed. AnalyzeCurrents takes currents. " + wayOn);
            case OTHER -> throw new InputException(subject + ", which is not a length. " + wayOn);
            case UNKNOWN ->
                Optional.ofNullable(options.units())
                        .orElseThrow(() -> new InputException("the unit of '" + column.name() + "' is given as '"
                                + unit.text() + "', which is not known. If it is a length, give "
                                + options.input("units") + ": m, cm, mm or ft."))
                        .metres();
        };
    }

    /** The metres within which this column's values are to be believed, nines or not. */
    private double reach() {
        if (Role.ALTITUDE.matches(column.key()) || Role.RANGE.matches(column.key())) {
            return Double.POSITIVE_INFINITY;
        }
        boolean ellipsoidal = Stream.of(Role.SURFACE_HEIGHT, Role.CORRECTED_HEIGHT, Role.MEAN_SURFACE)
                .anyMatch(role -> role.matches(column.key()));
        // The air alone weighs as much as 10 m of water.
        return ellipsoidal ? 120 : isPressure() ? 20 : 9;
    }

    public Column column() {
        return column;
    }

    public boolean isPressure() {
        return measure.kind() == Measure.Kind.PRESSURE;
    }

    /** The height of sea water that weighs as much as the standard atmosphere, metres. */
    public static double atmosphere() {
        return 101_325 / SEA_WATER;
    }

    /** What the report should say of a pressure. */
    public Optional<String> conversion() {
        return isPressure()
                ? Optional.of(
                        "'" + column.name() + "' is a pressure, and was converted at 10.05 kPa a metre of sea water."
                                + " In fresh water, heights are 2.5% greater.")
                : Optional.empty();
    }

    public double read(List<String> row) {
        return read(row.get(column.index()), row);
    }

    /** The same for the column's cell once a flag has been taken off it. */
    public double read(String cell, List<String> row) {
        double value = value(cell);
        if (units == null || Double.isNaN(value) || CellKind.isMissing(row.get(units.index()))) {
            return metres * value;
        }
        if (metresByUnit.size() > 100) {
            metresByUnit.clear();
        }
        return metresByUnit.computeIfAbsent(row.get(units.index()), unit -> metres(Measure.parse(unit))) * value;
    }

    /** Whether the column's numbers are written with their unit after them. */
    public boolean hasSuffix() {
        return numbers.unit().isPresent();
    }

    private double value(String cell) {
        if (!cell.isEmpty()
                && !Character.isDigit(cell.charAt(cell.length() - 1))
                && (gaps.words().contains(cell) || NO_READING.matcher(cell).matches())) {
            return Double.NaN;
        }
        double value = numbers.parse(cell);
        return Math.abs(value) >= 1e19 || Arrays.binarySearch(missing, value) >= 0 ? Double.NaN : value;
    }

    /** The metres between the quartiles of these cells, leaving out those that cannot be read. */
    public double spread(List<String> cells) {
        double[] values = cells.stream()
                .mapToDouble(cell -> {
                    try {
                        return metres * value(cell);
                    } catch (InputException e) {
                        // It is refused with its line when the rows are read.
                        return Double.NaN;
                    }
                })
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return values.length < 4 ? 0 : values[3 * values.length / 4] - values[values.length / 4];
    }
}
