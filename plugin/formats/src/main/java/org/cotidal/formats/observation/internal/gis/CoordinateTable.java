package org.cotidal.formats.observation.internal.gis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.internal.PassedOver;
import org.cotidal.formats.table.internal.Spellings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * A table of text whose geometry is in columns: x and y, or WKT. {@code lon} and {@code lat} take their places, so the
 * other columns keep their numbers.
 */
final class CoordinateTable extends PlacedTable {

    private static final Pattern SHAPE = Spellings.pattern("coordinate.wkt");
    private static final Pattern WKT = Spellings.pattern("wkt");

    private final Table table;
    private final List<Column> coordinates;
    private final List<ToDoubleFunction<List<String>>> readers;
    private final ReadOptions options;

    /** {@code coordinates} are the one column of WKT; or x, y and perhaps z, which may be {@code angles} with hemispheres. */
    private CoordinateTable(
            Sheet sheet, List<Column> coordinates, boolean angles, GisTables.Placement placement, ReadOptions options) {
        super(sheet.table().name(), GisTables.schemaOfText(sheet.table()), placement, shown(sheet, coordinates));
        this.table = sheet.table();
        this.coordinates = coordinates;
        this.options = options;
        this.readers = angles
                ? List.of(sheet.degrees(coordinates.get(0), -360, 360), sheet.degrees(coordinates.get(1), -90, 90))
                : coordinates.stream()
                        .map(column -> plain(sheet, column, options))
                        .toList();
    }

    private static ToDoubleFunction<List<String>> plain(Sheet sheet, Column column, ReadOptions options) {
        Numbers numbers = Numbers.of(sheet.sample(column), options.decimalMark(), false);
        return row -> numbers.parse(row.get(column.index()));
    }

    private static IntStream shown(Sheet sheet, List<Column> coordinates) {
        int width = sheet.columns().size();
        int north = coordinates.size() > 1 ? coordinates.get(1).index() : width;
        return IntStream.range(0, Math.max(width, north + 1))
                .map(i -> i == coordinates.get(0).index() ? LON : i == north ? LAT : i);
    }

    /**
     * The table itself, unless it has such columns. Without {@code crs}, they count only where there is no longitude, and
     * only as ogr2ogr writes them: as WKT, or as X and Y in front. Loggers have other things under those names.
     */
    static Table of(Table table, ReadOptions options, Supplier<GisTables.Placement> placement) {
        boolean stated = Column.given(options, GisTables.CRS).isPresent();
        List<String> header = table.header();
        boolean inFront = header.size() > 1 && header.subList(0, 2).equals(List.of("X", "Y"));
        if (!stated
                && !inFront
                && header.stream()
                        .noneMatch(name -> SHAPE.matcher(Heading.key(name)).matches())) {
            return table;
        }
        Sheet sheet = new Sheet(table, header, options);
        List<Column> degrees = Stream.of(
                        Role.LONGITUDE.first(sheet.columns(), options, "lonColumn"),
                        Role.LATITUDE.first(sheet.columns(), options, "latColumn"))
                .flatMap(Optional::stream)
                .toList();
        boolean named = Column.given(options, "lonColumn").isPresent();
        if (!stated && (named || degrees.size() == 2)) {
            return table;
        }
        List<Column> found = named ? degrees : coordinates(sheet, stated || inFront);
        if (found.isEmpty() && stated && placement.get().system().inDegrees()) {
            found = degrees;
        }
        boolean whole = found.size() > 1 || (found.size() == 1 && !degrees.containsAll(found));
        return whole && (stated || found.size() == 1 || !isProjected(sheet))
                ? new CoordinateTable(sheet, found, !named && found.equals(degrees), placement.get(), options)
                : table;
    }

    private static List<Column> coordinates(Sheet sheet, boolean pairs) {
        Optional<Column> wkt = sheet.column(SHAPE.pattern())
                .filter(column -> sheet.sample(column).stream().anyMatch(WKT.asMatchPredicate()));
        if (wkt.isPresent() || !pairs) {
            return wkt.stream().toList();
        }
        int first = Collections.indexOfSubList(sheet.table().header(), List.of("X", "Y", "Z"));
        return first >= 0 ? sheet.columns().subList(first, first + 3) : pair(sheet);
    }

    /** The columns of x and y, or none. */
    private static List<Column> pair(Sheet sheet) {
        List<Column> found = Stream.of(Role.X, Role.Y)
                .flatMap(role -> role.first(sheet.columns()).stream())
                .toList();
        return found.size() == 2 ? found : List.of();
    }

    /** Whether a table has columns of x and y that are too great for degrees. */
    static boolean isProjected(Sheet sheet) {
        return pair(sheet).stream()
                .flatMap(column -> sheet.sample(column).stream())
                .anyMatch(cell -> cell.matches("[+-]?(\\d{4}|[4-9]\\d\\d).*"));
    }

    /** Columns that the user named keep their names, so that the readers find them. */
    @Override
    public List<String> header() {
        List<String> header = new ArrayList<>(super.header());
        for (int i = 0; i < Math.min(2, coordinates.size()); i++) {
            if (Column.given(options, i == 0 ? "lonColumn" : "latColumn").isPresent()) {
                header.set(coordinates.get(i).index(), coordinates.get(i).name());
            }
        }
        return header;
    }

    @Override
    public List<String> notes() {
        return table.notes();
    }

    @Override
    public Rows rows() {
        Rows rows = table.rows();
        WKTReader reader = new WKTReader();
        return new Rows() {
            @Override
            public @Nullable List<String> next() {
                List<String> cells = rows.next();
                try {
                    return cells == null ? null : row(new Feature(geometry(cells, reader), new ArrayList<>(cells)));
                } catch (InputException e) {
                    throw new InputException(name() + ", " + place() + ": " + e.getMessage(), e);
                }
            }

            @Override
            public String place() {
                return rows.place();
            }

            @Override
            public PassedOver passedOver() {
                return rows.passedOver();
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    private @Nullable Geometry geometry(List<String> cells, WKTReader reader) {
        if (coordinates.size() == 1) {
            String text = cells.get(coordinates.get(0).index());
            try {
                return CellKind.isMissing(text) ? null : reader.read(text);
            } catch (ParseException | IllegalArgumentException e) {
                throw new InputException("'" + coordinates.get(0).name() + "' is not a geometry in WKT.", e);
            }
        }
        double[] point = {Double.NaN, Double.NaN, Double.NaN};
        for (int i = 0; i < coordinates.size(); i++) {
            point[i] = readers.get(i).applyAsDouble(cells);
        }
        return Double.isNaN(point[0] + point[1] + point[2])
                ? Feature.point(point[0], point[1])
                : Feature.GEOMETRIES.createPoint(new Coordinate(point[0], point[1], point[2]));
    }
}
