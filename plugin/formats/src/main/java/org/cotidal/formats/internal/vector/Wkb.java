package org.cotidal.formats.internal.vector;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes well-known binary in ISO's form, which GeoPackage requires. JTS reads that, but writes heights in PostGIS's. */
public final class Wkb {
    private static final List<String> TYPES = List.of(
            "Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection");

    private Wkb() {}

    public static byte[] write(Geometry geometry) {
        Ordinates ordinates = Ordinates.of(geometry);
        ByteBuffer out =
                ByteBuffer.allocate(size(geometry, 8 * ordinates.count())).order(ByteOrder.LITTLE_ENDIAN);
        put(geometry, ordinates, out);
        return out.array();
    }

    private static int size(Geometry geometry, int vertex) {
        if (geometry instanceof GeometryCollection) {
            return 9
                    + IntStream.range(0, geometry.getNumGeometries())
                            .map(i -> size(geometry.getGeometryN(i), vertex))
                            .sum();
        }
        return geometry instanceof Point
                ? 5 + vertex
                : 9
                        + (geometry instanceof Polygon polygon
                                ? 4 * rings(polygon).size()
                                : 0)
                        + vertex * geometry.getNumPoints();
    }

    /** The shell, then the holes. */
    static List<LinearRing> rings(Polygon polygon) {
        return IntStream.range(-1, polygon.isEmpty() ? -1 : polygon.getNumInteriorRing())
                .mapToObj(i -> i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i))
                .toList();
    }

    private static void put(Geometry geometry, Ordinates ordinates, ByteBuffer out) {
        int type = geometry instanceof LineString ? 2 : 1 + TYPES.indexOf(geometry.getGeometryType());
        out.put((byte) 1).putInt(type + (ordinates.z() ? 1000 : 0) + (ordinates.m() ? 2000 : 0));
        if (geometry instanceof Point) {
            put(geometry.isEmpty() ? new Coordinate(Double.NaN, Double.NaN) : geometry.getCoordinate(), ordinates, out);
        } else if (geometry instanceof LineString line) {
            putVertices(line, ordinates, out);
        } else if (geometry instanceof Polygon polygon) {
            out.putInt(rings(polygon).size());
            rings(polygon).forEach(ring -> putVertices(ring, ordinates, out));
        } else {
            out.putInt(geometry.getNumGeometries());
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                put(geometry.getGeometryN(i), ordinates, out);
            }
        }
    }

    private static void putVertices(LineString line, Ordinates ordinates, ByteBuffer out) {
        out.putInt(line.getNumPoints());
        for (int i = 0; i < line.getNumPoints(); i++) {
            put(line.getCoordinateN(i), ordinates, out);
        }
    }

    private static void put(Coordinate vertex, Ordinates ordinates, ByteBuffer out) {
        out.putDouble(vertex.x).putDouble(vertex.y);
        if (ordinates.z()) {
            out.putDouble(vertex.getZ());
        }
        if (ordinates.m()) {
            out.putDouble(vertex.getM());
        }
    }
}
