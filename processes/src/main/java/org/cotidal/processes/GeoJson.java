package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cotidal.formats.Json;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;

/** Writes points and lines in longitude and latitude as GeoJSON (RFC 7946). */
final class GeoJson {
    private GeoJson() {}

    static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.MAPPER.getFactory().createGenerator(out);
                SimpleFeatureIterator iterator = features.features()) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeArrayFieldStart("features");
            while (iterator.hasNext()) {
                write(iterator.next(), json);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(SimpleFeature feature, JsonGenerator json) throws IOException {
        Geometry geometry = (Geometry) feature.getDefaultGeometry();
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectField(
                "geometry", Map.of("type", geometry.getGeometryType(), "coordinates", coordinates(geometry)));
        json.writeObjectFieldStart("properties");
        for (Property property : feature.getProperties()) {
            if (!(property.getValue() instanceof Geometry)) {
                json.writeObjectField(property.getName().getLocalPart(), property.getValue());
            }
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static List<?> coordinates(Geometry geometry) {
        if (geometry instanceof GeometryCollection) {
            return IntStream.range(0, geometry.getNumGeometries())
                    .mapToObj(geometry::getGeometryN)
                    .map(GeoJson::coordinates)
                    .toList();
        }
        return geometry instanceof Point
                ? position(geometry.getCoordinate())
                : Arrays.stream(geometry.getCoordinates())
                        .map(GeoJson::position)
                        .toList();
    }

    private static List<Double> position(Coordinate place) {
        return List.of(place.x, place.y);
    }
}
