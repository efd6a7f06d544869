package org.cotidal.formats.internal.vector;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** GeoJSON's geometries, with their heights. It has no place for measures. */
final class GeoJsonGeometry {
    private static final GeometryFactory FACTORY = Feature.GEOMETRIES;

    private GeoJsonGeometry() {}

    /** Closes open rings, and throws {@link IllegalArgumentException} at what cannot be mended. */
    static Geometry read(JsonNode node) {
        JsonNode all = node.path("coordinates");
        String type = node.path("type").asText();
        return switch (type) {
            case "Point" -> point(all);
            case "LineString" -> line(all);
            case "Polygon" -> polygon(all);
            case "MultiPoint" ->
                FACTORY.createMultiPoint(parts(all).map(GeoJsonGeometry::point).toArray(Point[]::new));
            case "MultiLineString" ->
                FACTORY.createMultiLineString(
                        parts(all).map(GeoJsonGeometry::line).toArray(LineString[]::new));
            case "MultiPolygon" ->
                FACTORY.createMultiPolygon(
                        parts(all).map(GeoJsonGeometry::polygon).toArray(Polygon[]::new));
            case "GeometryCollection" ->
                FACTORY.createGeometryCollection(parts(node.path("geometries"))
                        .map(GeoJsonGeometry::read)
                        .toArray(Geometry[]::new));
            default -> throw new IllegalArgumentException("GeoJSON has no type '" + type + "'");
        };
    }

    private static Stream<JsonNode> parts(JsonNode list) {
        return StreamSupport.stream(list.spliterator(), false);
    }

    private static Point point(JsonNode position) {
        return position.isEmpty() || position.path(0).isNull()
                ? FACTORY.createPoint()
                : FACTORY.createPoint(sequence(List.of(vertex(position))));
    }

    private static LineString line(JsonNode positions) {
        return FACTORY.createLineString(
                sequence(parts(positions).map(GeoJsonGeometry::vertex).toList()));
    }

    private static Polygon polygon(JsonNode rings) {
        LinearRing[] all = parts(rings)
                .map(ring -> ring(parts(ring).map(GeoJsonGeometry::vertex).toList(), GeoJsonGeometry::sequence))
                .toArray(LinearRing[]::new);
        return all.length == 0
                ? FACTORY.createPolygon()
                : FACTORY.createPolygon(all[0], Arrays.copyOfRange(all, 1, all.length));
    }

    /** A ring that is closed, and long enough for JTS. */
    static LinearRing ring(List<Coordinate> vertices, Function<List<Coordinate>, CoordinateSequence> sequence) {
        List<Coordinate> ring = new ArrayList<>(vertices);
        while (!ring.isEmpty() && (ring.size() < 4 || !ring.get(0).equals2D(ring.get(ring.size() - 1)))) {
            ring.add(ring.get(0));
        }
        return FACTORY.createLinearRing(sequence.apply(ring));
    }

    private static CoordinateSequence sequence(List<Coordinate> vertices) {
        return new Ordinates(vertices.stream().anyMatch(vertex -> !Double.isNaN(vertex.getZ())), false)
                .sequence(vertices);
    }

    private static Coordinate vertex(JsonNode position) {
        double x = position.path(0).asDouble(Double.NaN);
        double y = position.path(1).asDouble(Double.NaN);
        if (!Double.isFinite(x + y)) {
            throw new IllegalArgumentException("a position is not two numbers");
        }
        return new Coordinate(x, y, position.path(2).asDouble(Double.NaN));
    }

    static void write(Geometry geometry, JsonGenerator json) throws IOException {
        boolean mixed = geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
        json.writeStartObject();
        json.writeStringField("type", geometry instanceof LineString ? "LineString" : geometry.getGeometryType());
        if (mixed) {
            json.writeArrayFieldStart("geometries");
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                write(geometry.getGeometryN(i), json);
            }
            json.writeEndArray();
        } else {
            json.writeFieldName("coordinates");
            coordinates(geometry, json);
        }
        json.writeEndObject();
    }

    private static void coordinates(Geometry geometry, JsonGenerator json) throws IOException {
        if (geometry instanceof Point && !geometry.isEmpty()) {
            position(geometry.getCoordinate(), json);
            return;
        }
        json.writeStartArray();
        if (geometry instanceof Polygon polygon) {
            for (LinearRing ring : Wkb.rings(polygon)) {
                coordinates(ring, json);
            }
        } else if (geometry instanceof GeometryCollection) {
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                coordinates(geometry.getGeometryN(i), json);
            }
        } else {
            for (Coordinate vertex : geometry.getCoordinates()) {
                position(vertex, json);
            }
        }
        json.writeEndArray();
    }

    private static void position(Coordinate vertex, JsonGenerator json) throws IOException {
        json.writeArray(new double[] {vertex.x, vertex.y, vertex.getZ()}, 0, Double.isNaN(vertex.getZ()) ? 2 : 3);
    }
}
