package org.cotidal.formats.observation.internal.gis;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.grid.internal.ReferenceSystem;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Table;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A table whose rows are features. Its columns {@code lon} and {@code lat} are a point on each one's geometry. */
public abstract sealed class PlacedTable implements Table permits LayerTable, CoordinateTable {
    /** In place of the index of a field. */
    static final int LON = -1;

    static final int LAT = -2;

    private static final Pattern FEET = Pattern.compile("(?i)(?<![a-z])(ft|ftUS|foot|feet)(?![a-z])");

    private final String name;
    private final Schema schema;
    private final GisTables.Placement placement;
    private final int[] shown;

    /** {@code shown} has the field of each column. */
    PlacedTable(String name, Schema schema, GisTables.Placement placement, IntStream shown) {
        this.name = name;
        this.schema = schema.with(placement.crs());
        this.placement = placement;
        this.shown = shown.toArray();
    }

    @Override
    public String name() {
        return name;
    }

    public Schema schema() {
        return schema;
    }

    /** Whether its CRS counts in feet, across or up. */
    public boolean isInFeet() {
        ReferenceSystem system = placement.system();
        return FEET.matcher(String.join(
                        " ",
                        system.name(),
                        system.vertical().unit(),
                        schema.crs().wkt()))
                .find();
    }

    /** A field {@code lat} is shown as {@code LAT}, which beside a latitude is the datum. */
    @Override
    public List<String> header() {
        boolean placed = !schema.geometryType().isEmpty();
        return Arrays.stream(shown)
                .mapToObj(field -> field < 0
                        ? (field == LON ? "lon" : "lat")
                        : schema.fields().get(field).name().replaceFirst("(?i)^lat(?![a-z])", placed ? "LAT" : "$0"))
                .toList();
    }

    /** Columns that have nothing but their names. */
    static List<Column> columns(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i ->
                        new Column(i, names.get(i), Heading.of(names.get(i)).key(), "", ""))
                .toList();
    }

    /** The row of a feature. A refusal does not say where it is. */
    Row row(Feature feature) {
        Geometry geometry = feature.geometry();
        if (geometry == null || geometry.isEmpty()) {
            return new Row(feature, Double.NaN, Double.NaN);
        } else if (geometry.getNumPoints() > 1) {
            placement.warn().accept("each line, polygon or multipoint stands for one point on it, near its middle.");
        }
        Coordinate point = (geometry.getNumPoints() > 1 ? geometry.getInteriorPoint() : geometry).getCoordinate();
        ReferenceSystem system = placement.system();
        if (system.inDegrees() && !(Math.abs(point.x) <= 360 && Math.abs(point.y) <= 90)) {
            throw new InputException(
                    position(point) + " is not a longitude and a latitude. Give its CRS as crs, such as EPSG:32630.");
        }
        double[] place = {point.x, point.y};
        system.toLonLat().accept(place);
        if (!Double.isFinite(place[0] + place[1])) {
            throw new InputException(position(point) + " lies outside " + system.name() + ".");
        }
        // Nine decimals are a tenth of a millimetre.
        return place[0] == point.x && place[1] == point.y
                ? new Row(feature, point.x, point.y)
                : new Row(feature, Math.rint(place[0] * 1e9) / 1e9, Math.rint(place[1] * 1e9) / 1e9);
    }

    private static String position(Coordinate point) {
        return "the position " + Field.text(point.x) + ", " + Field.text(point.y);
    }

    /** The cells of a feature, which become text only when they are asked for. */
    public final class Row extends AbstractList<String> {
        private final Feature feature;
        private final double lon;
        private final double lat;

        private Row(Feature feature, double lon, double lat) {
            this.feature = feature;
            this.lon = lon;
            this.lat = lat;
        }

        public Feature feature() {
            return feature;
        }

        @Override
        public String get(int column) {
            int field = shown[column];
            if (field >= 0) {
                return Field.text(feature.values().get(field)).trim();
            }
            return Double.isNaN(lon) ? "" : Field.text(field == LON ? lon : lat);
        }

        @Override
        public int size() {
            return shown.length;
        }
    }
}
