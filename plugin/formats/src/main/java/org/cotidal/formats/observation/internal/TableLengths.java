package org.cotidal.formats.observation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.statistics.Quantiles;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;

/** Reads one column of lengths as metres, with NaN for the numbers that stand for "no value". */
public final class TableLengths {
    private static final Pattern NOT_LENGTH =
            Pattern.compile("(?i).*[^a-z]([dm]bar|(?<=[(\\[])bar|[hk]?pa|psi|m/s|deg ?c|°c)[)\\]]*");

    private final Column column;
    private final Numbers numbers;
    private final double metres;
    private final double[] missing;

    public TableLengths(Sheet sheet, Column column, LengthUnit standard, ReadOptions options) {
        if (NOT_LENGTH.matcher(column.name()).matches()) {
            throw new InputException("'" + column.name() + "' is not a length. Name the height as heightColumn.");
        }
        this.column = column;
        this.numbers = sheet.numbers(column);
        this.metres = sheet.unit(column).orElse(standard).metres();
        double noted = sheet.notes().angle("null_value|missing(?:_value)?|no_data(?:_value)?|fill_value");
        // Nines stand for "no value" only where the sea could not stand there: -999 mm is a real height.
        this.missing = DoubleStream.concat(
                        DoubleStream.of(options.missingValue(), noted, -9999, -32_767, -99_999),
                        DoubleStream.of(
                                        99, 99.9, 99.99, 99.999, 99.9999, 999, 999.9, 999.99, 999.999, 9999, 9999.9,
                                        9999.99, 32_767, 32_768, 99_999, 999_999)
                                .filter(value -> value * metres > reach())
                                .flatMap(value -> DoubleStream.of(value, -value)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** The metres within which this column's values are to be believed, nines or not. */
    private double reach() {
        if (Role.ALTITUDE.matches(column.key()) || Role.RANGE.matches(column.key())) {
            return Double.POSITIVE_INFINITY;
        }
        boolean ellipsoidal = Stream.of(Role.SURFACE_HEIGHT, Role.CORRECTED_HEIGHT, Role.MEAN_SURFACE)
                .anyMatch(role -> role.matches(column.key()));
        return ellipsoidal ? 120 : 9;
    }

    public double read(List<String> row) {
        return metres(row.get(column.index()));
    }

    private double metres(String cell) {
        double value = numbers.parse(cell);
        return Math.abs(value) >= 1e19 || Arrays.binarySearch(missing, value) >= 0 ? Double.NaN : metres * value;
    }

    /** The metres between the quartiles of these cells, leaving out those that cannot be read. */
    public double spread(List<String> cells) {
        double[] values = cells.stream()
                .mapToDouble(cell -> {
                    try {
                        return metres(cell);
                    } catch (InputException e) {
                        // It is refused with its line when the rows are read.
                        return Double.NaN;
                    }
                })
                .filter(Double::isFinite)
                .toArray();
        return values.length < 4 ? 0 : Quantiles.of(values).interquartileRange();
    }
}
