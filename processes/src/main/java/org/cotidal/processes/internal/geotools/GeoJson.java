package org.cotidal.processes.internal.geotools;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.Json;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;

/** Writes points and lines in longitude and latitude as GeoJSON (RFC 7946). */
public final class GeoJson {
    /** The key, in a schema's user data, of a record that is written beside the features under the same name. */
    static final String REPORT = "report";

    private static final ObjectMapper COMPACT = Json.MAPPER
            .copy()
            .disable(SerializationFeature.INDENT_OUTPUT, SerializationFeature.FLUSH_AFTER_WRITE_VALUE);

    private GeoJson() {}

    public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
        try (JsonGenerator json = COMPACT.getFactory().createGenerator(out);
                SimpleFeatureIterator iterator = features.features()) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            Object report = features.getSchema().getUserData().get(REPORT);
            if (report != null) {
                json.writeFieldName(REPORT);
                json.writeRawValue(Json.MAPPER.writeValueAsString(report));
            }
            json.writeArrayFieldStart("features");
            while (iterator.hasNext()) {
                write(iterator.next(), json);
                json.writeRaw('\n');
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(SimpleFeature feature, JsonGenerator json) throws IOException {
        Geometry geometry = inDegrees(
                (Geometry) feature.getDefaultGeometry(), feature.getType().getCoordinateReferenceSystem());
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

    private static Geometry inDegrees(Geometry geometry, @Nullable CoordinateReferenceSystem crs) {
        if (!(crs instanceof ProjectedCRS)) {
            return geometry;
        }
        try {
            return JTS.transform(geometry, CRS.findMathTransform(crs, DefaultGeographicCRS.WGS84, true));
        } catch (FactoryException | TransformException e) {
            throw new InputException("The result cannot be turned into longitudes and latitudes for GeoJSON.", e);
        }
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
