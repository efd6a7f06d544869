package org.cotidal.processes.internal.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Ordinates;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.formats.internal.vector.Wkb;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.observation.internal.gis.LayerTable;
import org.cotidal.formats.observation.internal.gis.PlacedTable;
import org.cotidal.formats.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTWriter;

/** The user's rows or features, kept on disk until the result is written, as the input is gone by then. */
public final class KeptRows implements AutoCloseable {
    /** What earlier releases left out of a layer's table, in favour of its geometry's {@code lon} and {@code lat}. */
    private static final Pattern POSITION = Pattern.compile("(?i)lon|lng|long|longitude|lat|latitude");

    /** Not 007, which is a code, nor what has more digits than a number keeps. */
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");

    private static final Pattern REAL = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][+-]\\d\\d?)?");

    private final Spool spool = new Spool();
    private final boolean text;
    private final String firstName;
    private Schema schema;
    private String shape = "";
    private Ordinates ordinates = Ordinates.FLAT;
    private long count;

    /** A feature, and the position that it was given. */
    public record Row(Feature feature, double lon, double lat) {}

    /** A column of the rows as a table. */
    public record Cell(String name, Function<Row, String> text) {}

    /** For the rows of some tables, which must be alike. */
    public KeptRows(List<Table> tables) {
        text = !(tables.get(0) instanceof LayerTable);
        firstName = tables.get(0).name();
        schema = schemaOf(tables.get(0));
        tables.stream().skip(1).forEach(this::include);
    }

    private static Schema schemaOf(Table table) {
        return table instanceof PlacedTable placed ? placed.schema() : GisTables.schemaOfText(table);
    }

    private void include(Table table) {
        Schema other = schemaOf(table);
        boolean columns = other.names().equals(schema.names()) && text != (table instanceof LayerTable);
        if (!columns
                || !(other.crs().text().equals(schema.crs().text())
                        || (other.crs().isWgs84() && schema.crs().isWgs84()))) {
            throw new InputException(table.name() + " has " + (columns ? "another CRS" : "other columns") + " than "
                    + firstName + ". Predict them apart, or choose one as layer.");
        }
        schema = widened(other.fields().stream().map(Field::type).toList());
    }

    private Schema widened(List<Field.Type> types) {
        return schema.with(IntStream.range(0, types.size())
                .mapToObj(i -> schema.fields().get(i).widened(types.get(i)))
                .toList());
    }

    public void add(List<String> cells, double lon, double lat) {
        Feature feature = cells instanceof PlacedTable.Row row
                ? row.feature()
                : new Feature(null, Collections.unmodifiableList(cells));
        Geometry geometry = feature.geometry();
        spool.put(lon);
        spool.put(lat);
        spool.putValue(geometry == null ? null : Wkb.write(geometry));
        feature.values().forEach(spool::putValue);
        count++;
        if (geometry != null) {
            shape = Schema.union(shape, geometry);
            ordinates = ordinates.union(Ordinates.of(geometry));
        }
    }

    /** One pass over the rows. */
    public Iterator<Row> rows() {
        Spool.Reader reader = spool.reader();
        WKBReader wkb = new WKBReader(Feature.GEOMETRIES);
        return LongStream.range(0, count).mapToObj(unused -> read(reader, wkb)).iterator();
    }

    private Row read(Spool.Reader reader, WKBReader wkb) {
        try {
            double lon = reader.number();
            double lat = reader.number();
            Geometry geometry = reader.value() instanceof byte[] bytes ? wkb.read(bytes) : null;
            List<@Nullable Object> values = new ArrayList<>();
            while (values.size() < schema.fields().size()) {
                values.add(reader.value());
            }
            return new Row(new Feature(geometry, values), lon, lat);
        } catch (ParseException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The columns that stand before those that a process adds: a table's own, or a layer's fields and position. */
    public List<Cell> leading() {
        Stream<Cell> position =
                Stream.of(new Cell("lon", row -> number(row.lon)), new Cell("lat", row -> number(row.lat)));
        return Stream.concat(fields(true), isLayer() ? position : Stream.empty())
                .toList();
    }

    /** Those that stand after: a layer's other fields, and its geometry where {@code lon} and {@code lat} are not all of it. */
    public List<Cell> trailing() {
        List<Cell> cells = new ArrayList<>(fields(false).toList());
        if (isLayer() && (ordinates.m() || !shape.matches("|POINT"))) {
            WKTWriter wkt = new WKTWriter(4);
            cells.add(new Cell("WKT", row -> row.feature.geometry() == null ? "" : wkt.write(row.feature.geometry())));
        } else if (isLayer() && (ordinates.z() || !schema.crs().isWgs84())) {
            cells.add(ordinate("X", Coordinate::getX));
            cells.add(ordinate("Y", Coordinate::getY));
            if (ordinates.z()) {
                cells.add(ordinate("Z", Coordinate::getZ));
            }
        }
        return cells;
    }

    private boolean isLayer() {
        return !text && !schema.geometryType().isEmpty();
    }

    private Stream<Cell> fields(boolean leading) {
        List<Field> fields = schema.fields();
        return IntStream.range(0, fields.size())
                .filter(i -> leading
                        != (fields.get(i).id()
                                || (isLayer()
                                        && POSITION.matcher(fields.get(i).name())
                                                .matches())))
                .mapToObj(i -> new Cell(
                        fields.get(i).name(),
                        row -> Field.text(row.feature.values().get(i))));
    }

    private static Cell ordinate(String name, ToDoubleFunction<Coordinate> value) {
        return new Cell(
                name,
                row -> row.feature.geometry() instanceof Point point && !point.isEmpty()
                        ? number(value.applyAsDouble(point.getCoordinate()))
                        : "");
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Field.text(value);
    }

    /** The rows as features. Those without geometries become points, and a column of text that is all numbers, numbers. */
    public Layer layer() {
        List<Field.Type> types =
                new ArrayList<>(Collections.nCopies(schema.fields().size(), Field.Type.UNKNOWN));
        if (text) {
            rows().forEachRemaining(row -> {
                for (int i = 0; i < types.size(); i++) {
                    if (types.get(i) != Field.Type.TEXT) {
                        types.set(
                                i,
                                types.get(i)
                                        .union(Field.Type.of(
                                                typed(row.feature.values().get(i)))));
                    }
                }
            });
        }
        Schema own = (text ? widened(types) : schema).withGeometry(shape.isEmpty() ? Schema.POINT : shape);
        return Layer.of(shape.isEmpty() ? own.with(Crs.WGS84) : own, List.of(), () -> {
            Iterator<Row> rows = rows();
            return () -> rows.hasNext() ? feature(rows.next(), types) : null;
        });
    }

    private Feature feature(Row row, List<Field.Type> types) {
        List<@Nullable Object> values = row.feature.values();
        for (int i = 0; text && i < values.size(); i++) {
            values.set(i, types.get(i).isNumber() || "".equals(values.get(i)) ? typed(values.get(i)) : values.get(i));
        }
        return shape.isEmpty()
                ? new Feature(Feature.point(row.lon > 180 ? row.lon - 360 : row.lon, row.lat), values)
                : row.feature;
    }

    private static @Nullable Object typed(@Nullable Object value) {
        String cell = Field.text(value);
        if (WHOLE.matcher(cell).matches()) {
            return Long.valueOf(cell);
        }
        return cell.isEmpty() ? null : REAL.matcher(cell).matches() ? Double.valueOf(cell) : cell;
    }

    @Override
    public void close() {
        spool.close();
    }
}
