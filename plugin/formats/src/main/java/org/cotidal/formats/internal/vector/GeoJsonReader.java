package org.cotidal.formats.internal.vector;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.formats.Json;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads GeoJSON (RFC 7946, and the {@code crs} of 2008): a collection, or one feature or geometry after another. A first
 * pass finds the fields and their types.
 */
final class GeoJsonReader implements Layer {
    private static final int MOST_FIELDS = 5000;
    private static final ObjectReader READER = Json.MAPPER
            .reader()
            .withFeatures(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);

    private final InputFile file;
    private final @Nullable Charset encoding;
    private final List<String> notes = new ArrayList<>();
    private final Schema schema;

    GeoJsonReader(InputFile file, @Nullable Charset encoding, Progress progress) {
        this.file = file;
        this.encoding = encoding;
        Map<String, Field.Type> types = new LinkedHashMap<>();
        Field.Type ids = Field.Type.UNKNOWN;
        String shape = "";
        try (Items items = new Items()) {
            for (JsonNode item = items.item(); item != null; item = items.item()) {
                progress.checkCancelled();
                item.path("properties")
                        .properties()
                        .forEach(member -> types.merge(
                                member.getKey(), Field.Type.of(value(member.getValue())), Field.Type::union));
                if (types.size() > MOST_FIELDS) {
                    throw file.error("its features have more than " + MOST_FIELDS + " different properties.");
                }
                ids = ids.union(Field.Type.of(value(item.path("id"))));
                shape = Schema.union(shape, items.geometry(item));
            }
            List<Field> fields = new ArrayList<>();
            types.forEach((name, type) -> fields.add(new Field(name, type)));
            if (ids != Field.Type.UNKNOWN) {
                fields.add(new Field("id", ids, 0, true));
            }
            items.outer
                    .path("metadata")
                    .properties()
                    .forEach(member ->
                            notes.add(member.getKey() + ": " + member.getValue().asText()));
            schema = new Schema(items.outer.path("name").asText(InputFile.stem(file.name())), fields, shape, items.crs);
        }
    }

    @Override
    public Schema schema() {
        return schema;
    }

    /** The members of {@code metadata}, as "name: value". */
    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public Cursor features() {
        return new Items();
    }

    private static @Nullable Object value(JsonNode node) {
        if (node.isIntegralNumber()) {
            return node.canConvertToLong() ? (Object) node.longValue() : node;
        } else if (node.isNumber()) {
            return node.doubleValue();
        } else if (node.isBoolean()) {
            return node.booleanValue();
        }
        return node.isContainerNode() ? node : node.textValue();
    }

    private static Crs crs(JsonNode member) {
        JsonNode properties = member.path("properties");
        return Crs.of(
                properties.has("code")
                        ? "EPSG:" + properties.get("code").asText()
                        : properties.path("name").asText(member.isTextual() ? member.asText() : member.toString()));
    }

    private final class Items implements Cursor {
        private final TextInput text = TextInput.open(file, encoding);
        private @Nullable JsonParser parser;
        private ObjectNode outer = Json.MAPPER.createObjectNode();
        private Crs crs = Crs.UNSTATED;
        private boolean inList;

        @Override
        public @Nullable Feature next() {
            JsonNode item = item();
            if (item == null) {
                return null;
            }
            List<@Nullable Object> values = new ArrayList<>();
            for (Field field : schema.fields()) {
                values.add(value((field.id() ? item : item.path("properties")).path(field.name())));
            }
            return new Feature(geometry(item), values);
        }

        /** The next feature or bare geometry. */
        @Nullable
        JsonNode item() {
            try {
                if (parser == null) {
                    parser = READER.createParser(text.rest());
                }
                JsonNode item = item(parser);
                for (JsonNode holder : item == null ? List.of(outer) : List.of(item, item.path("geometry"))) {
                    crs = holder.hasNonNull("crs") ? crs(holder.get("crs")) : crs;
                }
                return item;
            } catch (JsonProcessingException | CharConversionException e) {
                throw new InputException(
                        place() + ": this is not whole GeoJSON, nor a shapefile or a GeoPackage. 'ogr2ogr out.gpkg"
                                + " FILE' converts other formats.",
                        e);
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }

        private @Nullable JsonNode item(JsonParser json) throws IOException {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT && inList) {
                    return READER.readTree(json);
                } else if (token == JsonToken.START_OBJECT) {
                    outer = Json.MAPPER.createObjectNode();
                } else if (token == JsonToken.FIELD_NAME) {
                    String name = json.currentName();
                    inList = json.nextToken() == JsonToken.START_ARRAY && name.equals("features");
                    outer.set(name, inList ? outer.arrayNode() : READER.readTree(json));
                } else if (token == JsonToken.END_OBJECT && !outer.has("features")) {
                    return outer;
                } else if (token.isScalarValue() || (inList && token == JsonToken.START_ARRAY)) {
                    throw new InputException(place() + ": a GeoJSON feature was expected.");
                } else {
                    inList = false;
                }
            }
            return null;
        }

        @Nullable
        Geometry geometry(JsonNode item) {
            JsonNode node = item.has("coordinates") || item.has("geometries") ? item : item.path("geometry");
            try {
                return node.isObject() ? GeoJsonGeometry.read(node) : null;
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        place() + ": the geometry that ends here is damaged: " + e.getMessage() + ".", e);
            }
        }

        private String place() {
            return file.name()
                    + (parser == null
                            ? ""
                            : ", line " + parser.currentLocation().getLineNr());
        }

        @Override
        public void close() {
            text.close();
        }
    }
}
