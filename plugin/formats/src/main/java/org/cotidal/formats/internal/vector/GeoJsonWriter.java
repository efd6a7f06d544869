package org.cotidal.formats.internal.vector;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.cotidal.formats.Json;

/** Writes GeoJSON (RFC 7946), a feature a line. Any system but WGS 84 is named in the {@code crs} of 2008, as GDAL does. */
public final class GeoJsonWriter {
    private static final ObjectMapper COMPACT = Json.MAPPER
            .copy()
            .disable(SerializationFeature.INDENT_OUTPUT, SerializationFeature.FLUSH_AFTER_WRITE_VALUE);

    private GeoJsonWriter() {}

    /** The {@code members} are written beside the features. */
    public static void write(Layer layer, Map<String, ?> members, OutputStream out) throws IOException {
        List<Field> fields = layer.schema().fields();
        List<String> names = Names.distinct(
                fields.stream().map(field -> field.id() ? "" : field.name()).toList());
        Crs crs = layer.schema().crs();
        try (JsonGenerator json = COMPACT.getFactory().createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            if (!crs.isWgs84()) {
                json.writeObjectFieldStart("crs");
                json.writeStringField("type", "name");
                json.writeObjectField(
                        "properties",
                        Map.of("name", crs.epsg() > 0 ? "urn:ogc:def:crs:EPSG::" + crs.epsg() : crs.text()));
                json.writeEndObject();
            }
            for (Map.Entry<String, ?> member : members.entrySet()) {
                json.writeFieldName(member.getKey());
                json.writeRawValue(Json.MAPPER.writeValueAsString(member.getValue()));
            }
            json.writeArrayFieldStart("features");
            layer.forEach(feature -> write(feature, fields, names, json));
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(Feature feature, List<Field> fields, List<String> names, JsonGenerator json)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).id() && feature.values().get(i) != null) {
                json.writeObjectField("id", feature.values().get(i));
            }
        }
        json.writeFieldName("geometry");
        if (feature.geometry() == null) {
            json.writeNull();
        } else {
            GeoJsonGeometry.write(feature.geometry(), json);
        }
        json.writeObjectFieldStart("properties");
        for (int i = 0; i < fields.size(); i++) {
            Object value = feature.values().get(i);
            if (!fields.get(i).id()) {
                json.writeObjectField(names.get(i), value instanceof byte[] ? Field.text(value) : value);
            }
        }
        json.writeEndObject();
        json.writeEndObject();
        json.writeRaw('\n');
    }
}
