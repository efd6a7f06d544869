package org.cotidal.formats.observation.internal.table;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.TableLengths;
import org.cotidal.formats.observation.internal.gis.PlacedTable;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads the measured depths of a table, as metres below the water's surface. A column that the user named is refused if it
 * cannot be read. One that was only found by its name is passed over with a warning, as the tide is still wanted.
 */
public final class DepthColumn {
    private static final String INPUT = "depthColumn";

    /** Metres. Up to here a row of nines may be a real depth. */
    private static final double DEEPEST = 11_000;

    private final String name;
    private final ToDoubleFunction<List<String>> metres;
    private final double sign;
    private long lacking;
    private String firstFault = "";

    /**
     * What the user says of the depths; null where nothing.
     *
     * @param column a name, "none", or "Z" for the geometry's
     * @param up whether the numbers are negative under water
     */
    public record Request(
            @Nullable String column,
            @Nullable LengthUnit unit,
            @Nullable Boolean up) {
        public static final Request USUAL = new Request(null, null, null);
    }

    private DepthColumn(String name, ToDoubleFunction<List<String>> metres, Sheet sheet, Request request) {
        this.name = name;
        this.metres = metres;
        this.sign = Boolean.TRUE.equals(request.up()) ? -1 : 1;
        if (request.up() == null && (Role.LEVEL.matches(Heading.of(name).key()) || isMostlyNegative(sheet))) {
            throw new InputException("'" + name + "' may be a height, which is negative under water. Give"
                    + " depthPositive=up if it is, or depthPositive=down if it is a depth.");
        }
    }

    private boolean isMostlyNegative(Sheet sheet) {
        try (Table.Rows rows = sheet.table().rows()) {
            double sum = Stream.generate(rows::next)
                    .takeWhile(Objects::nonNull)
                    .limit(1000)
                    .mapToDouble(this::read)
                    .filter(Double::isFinite)
                    .map(Math::signum)
                    .sum();
            lacking = 0;
            firstFault = "";
            return sum < 0;
        }
    }

    static Optional<DepthColumn> find(Sheet sheet, Request request, ReadOptions options, Consumer<String> warn) {
        String given = request.column();
        LengthUnit unit = Objects.requireNonNullElse(request.unit(), LengthUnit.METRE);
        if ("none".equalsIgnoreCase(given)) {
            return Optional.empty();
        } else if ("z".equalsIgnoreCase(given)
                && sheet.table() instanceof PlacedTable
                && sheet.column("z").isEmpty()) {
            requireUnit("Z", sheet, request);
            return Optional.of(new DepthColumn("Z", row -> unit.metres() * z((PlacedTable.Row) row), sheet, request));
        }
        List<Column> found =
                given == null ? Role.DEPTH.best(sheet.columns()) : List.of(Column.named(INPUT, given, sheet.columns()));
        boolean asked = !request.equals(Request.USUAL);
        if (found.isEmpty() && !asked) {
            return Optional.empty();
        }
        try {
            if (found.size() != 1) {
                throw new InputException(
                        (found.isEmpty() ? "no column is named as a depth" : Column.list(found) + " all hold depths")
                                + ". Name one as " + INPUT + ".");
            }
            Column column = found.get(0);
            if (sheet.measure(column).isEmpty()) {
                requireUnit(column.name(), sheet, request);
            } else if (request.unit() != null
                    && sheet.unit(column).filter(own -> own != unit).isPresent()) {
                warn.accept("depthUnits was not applied to '" + column.name() + "', which states its own.");
            }
            TableLengths lengths = new TableLengths(sheet, column, unit, options, DEEPEST);
            return Optional.of(new DepthColumn(column.name(), lengths::read, sheet, request));
        } catch (InputException e) {
            if (asked) {
                throw e;
            }
            warn.accept(sheet.table().name() + " gets no reducedDepth: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Where positions are in feet, depths that state no unit are as likely to be in feet as in metres. */
    private static void requireUnit(String name, Sheet sheet, Request request) {
        if (request.unit() == null && sheet.table() instanceof PlacedTable placed && placed.isInFeet()) {
            throw new InputException(
                    "'" + name + "' states no unit, and the CRS is in feet. Give depthUnits: ft or m.");
        }
    }

    private static double z(PlacedTable.Row row) {
        Geometry geometry = row.feature().geometry();
        return geometry != null && geometry.getNumPoints() == 1
                ? geometry.getCoordinate().getZ()
                : Double.NaN;
    }

    /** NaN for a row without a depth. */
    double read(List<String> row) {
        double depth = Double.NaN;
        try {
            depth = sign * metres.applyAsDouble(row);
        } catch (InputException e) {
            firstFault = firstFault.isEmpty() ? " " + e.getMessage() : firstFault;
        }
        lacking += Double.isNaN(depth) ? 1 : 0;
        return depth;
    }

    /** After the last row. */
    Optional<String> warning() {
        return lacking == 0
                ? Optional.empty()
                : Optional.of("No reducedDepth at " + lacking + " of the rows, which have no depth in '" + name + "'."
                        + firstFault);
    }
}
