package org.cotidal.formats.internal.vector;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.internal.sea.Rings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * The records of a {@code .shp}, as ESRI's technical description of 1998 lays them out. A shape's type is its kind, plus
 * 10 with heights or 20 with measures alone. Lines and polygons are read as multi-part ones, as QGIS and GeoTools do.
 */
final class Shapes {
    static final int POINT = 1;
    static final int LINE = 3;
    static final int POLYGON = 5;
    static final int POINTS = 8;

    static final Map<Integer, String> NAMES =
            Map.of(POINT, Schema.POINT, LINE, "MULTILINESTRING", POLYGON, "MULTIPOLYGON", POINTS, "MULTIPOINT");

    /** Any measure below -1e38 stands for none. */
    private static final double NO_MEASURE = -1e39;

    private static final GeometryFactory FACTORY = Feature.GEOMETRIES;

    private Shapes() {}

    /** Null for an empty shape. A damaged one throws what {@link ByteBuffer} and JTS do. */
    static @Nullable Geometry read(ByteBuffer shape) {
        int type = shape.getInt();
        int kind = type % 10;
        if (type == 0) {
            return null;
        }
        boolean parted = kind == LINE || kind == POLYGON;
        int parts = parted ? shape.getInt(36) : 0;
        int count = kind == POINT ? 1 : shape.getInt(parted ? 40 : 36);
        shape.position(kind == POINT ? 4 : parted ? 44 + 4 * parts : 40);
        List<Coordinate> vertices = new ArrayList<>();
        while (vertices.size() < count) {
            vertices.add(new CoordinateXYZM(shape.getDouble(), shape.getDouble(), Double.NaN, Double.NaN));
        }
        int range = kind == POINT ? 0 : 16;
        if (type / 10 == 1) {
            shape.position(shape.position() + range);
            vertices.forEach(vertex -> vertex.setZ(shape.getDouble()));
        }
        if (type > 10 && shape.remaining() >= range + 8 * count) {
            shape.position(shape.position() + range);
            for (Coordinate vertex : vertices) {
                double measure = shape.getDouble();
                vertex.setM(measure < -1e38 ? Double.NaN : measure);
            }
        }
        Ordinates ordinates =
                new Ordinates(type / 10 == 1, vertices.stream().anyMatch(vertex -> !Double.isNaN(vertex.getM())));
        if (kind == POINT) {
            return FACTORY.createPoint(ordinates.sequence(vertices));
        }
        Stream<List<Coordinate>> pieces = IntStream.range(0, parts)
                .mapToObj(part -> vertices.subList(
                        shape.getInt(44 + 4 * part), part + 1 < parts ? shape.getInt(48 + 4 * part) : count));
        return switch (kind) {
            case POINTS -> FACTORY.createMultiPoint(ordinates.sequence(vertices));
            case LINE ->
                FACTORY.createMultiLineString(pieces.map(ordinates::sequence)
                        .map(FACTORY::createLineString)
                        .toArray(LineString[]::new));
            case POLYGON ->
                FACTORY.createMultiPolygon(Rings.nest(
                                pieces.filter(piece -> !piece.isEmpty())
                                        .map(piece -> GeoJsonGeometry.ring(piece, ordinates::sequence))
                                        .toList(),
                                ring -> Orientation.isCCW(ring.getCoordinateSequence()))
                        .toArray(Polygon[]::new));
            default -> throw new IllegalArgumentException("No shape has the type " + type);
        };
    }

    /** The kind of shape that holds a geometry; 0 if none does. */
    static int kind(Geometry geometry) {
        if (geometry instanceof Point || geometry instanceof MultiPoint) {
            return geometry instanceof Point ? POINT : POINTS;
        } else if (geometry instanceof LineString || geometry instanceof MultiLineString) {
            return LINE;
        }
        return geometry instanceof Polygon || geometry instanceof MultiPolygon ? POLYGON : 0;
    }

    static int type(int kind, Ordinates ordinates) {
        return kind + (ordinates.z() ? 10 : ordinates.m() ? 20 : 0);
    }

    /** Bytes of a record, without its number and length. */
    static int size(@Nullable Geometry geometry, int kind, Ordinates ordinates) {
        if (geometry == null || geometry.isEmpty()) {
            return 4;
        }
        int vertices = 8 * ordinates.count() * geometry.getNumPoints();
        return kind == POINT
                ? 4 + vertices
                : (kind == POINTS ? 40 : 44 + 4 * parts(geometry).size()) + vertices + 16 * (ordinates.count() - 2);
    }

    static void write(@Nullable Geometry geometry, int kind, Ordinates ordinates, ByteBuffer out) {
        if (geometry == null || geometry.isEmpty()) {
            out.putInt(0);
            return;
        }
        List<Geometry> parts = parts(geometry);
        List<Coordinate> vertices =
                parts.stream().flatMap(part -> Stream.of(part.getCoordinates())).toList();
        out.putInt(type(kind, ordinates));
        if (kind != POINT) {
            box(geometry.getEnvelopeInternal(), out);
        }
        if (kind == POINTS) {
            out.putInt(vertices.size());
        } else if (kind != POINT) {
            out.putInt(parts.size()).putInt(vertices.size());
            int start = 0;
            for (Geometry part : parts) {
                out.putInt(start);
                start += part.getNumPoints();
            }
        }
        vertices.forEach(vertex -> out.putDouble(vertex.x).putDouble(vertex.y));
        if (ordinates.z()) {
            values(vertices.stream().mapToDouble(Coordinate::getZ), 0, kind, out);
        }
        if (ordinates.m()) {
            values(vertices.stream().mapToDouble(Coordinate::getM), NO_MEASURE, kind, out);
        }
    }

    static void box(Envelope box, ByteBuffer out) {
        out.putDouble(box.getMinX())
                .putDouble(box.getMinY())
                .putDouble(box.getMaxX())
                .putDouble(box.getMaxY());
    }

    private static void values(DoubleStream given, double absent, int kind, ByteBuffer out) {
        double[] values =
                given.map(value -> Double.isNaN(value) ? absent : value).toArray();
        if (kind != POINT) {
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            out.putDouble(range.getMin()).putDouble(range.getMax());
        }
        Arrays.stream(values).forEach(out::putDouble);
    }

    /** Points, lines, or rings: shells clockwise, and holes against the clock. */
    private static List<Geometry> parts(Geometry geometry) {
        List<Geometry> parts = new ArrayList<>();
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
            Geometry part = geometry.getGeometryN(i);
            if (part instanceof Polygon polygon) {
                int shell = parts.size();
                for (LinearRing ring : Wkb.rings(polygon)) {
                    parts.add(
                            Orientation.isCCW(ring.getCoordinateSequence()) == (parts.size() == shell)
                                    ? ring.reverse()
                                    : ring);
                }
            } else if (!part.isEmpty()) {
                parts.add(part);
            }
        }
        return parts;
    }
}
