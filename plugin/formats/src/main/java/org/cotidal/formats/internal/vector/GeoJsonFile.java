package org.cotidal.formats.internal.vector;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.Json;
import org.cotidal.formats.input.InputFile;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons of a GeoJSON file (RFC 7946), a geometry at a time. Points and lines are passed over. */
final class GeoJsonFile {
    /** Bytes of heap for each byte of a file that is one geometry with short numbers. */
    private static final int GROWTH = 12;

    private static final Set<String> HOLDERS = Set.of("features", "geometry", "geometries");

    private final InputFile file;
    private final JsonParser json;
    private final List<Polygon> polygons = new ArrayList<>();
    private String crs = "";

    private GeoJsonFile(InputFile file, JsonParser json) {
        this.file = file;
        this.json = json;
    }

    static VectorLayer read(InputFile file) {
        Limit.checkMemory((double) GROWTH * file.size(), file.name());
        try (JsonParser json = Json.MAPPER.createParser(file.path().toFile())) {
            GeoJsonFile reader = new GeoJsonFile(file, json);
            while (json.nextToken() != null) {
                reader.value();
            }
            return new VectorLayer(file, "", reader.crs, reader.polygons);
        } catch (JsonProcessingException | CharConversionException e) {
            throw new InputException(
                    file.name() + ": this is not whole GeoJSON, nor a shapefile or a GeoPackage. 'ogr2ogr land.gpkg"
                            + " FILE' converts other formats.",
                    e);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private void value() throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                value();
            }
        } else if (json.currentToken() == JsonToken.START_OBJECT) {
            object();
        }
    }

    private void object() throws IOException {
        String type = "";
        JsonNode coordinates = Json.MAPPER.createArrayNode();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            if (HOLDERS.contains(name)) {
                value();
            } else if (name.equals("crs") && json.currentToken() != JsonToken.VALUE_NULL) {
                crs = crs(json.readValueAs(JsonNode.class));
            } else if (name.equals("coordinates")) {
                coordinates = json.readValueAs(JsonNode.class);
            } else {
                type = name.equals("type") ? json.getText() : type;
                json.skipChildren();
            }
        }
        if (coordinates != null && type.equals("Polygon")) {
            polygon(coordinates);
        } else if (coordinates != null && type.equals("MultiPolygon")) {
            coordinates.forEach(this::polygon);
        }
    }

    /** The {@code crs} member of GeoJSON's 2008 form, as a code where it names one. */
    private static String crs(JsonNode member) {
        JsonNode properties = member.path("properties");
        String name = properties.has("code")
                ? "EPSG:" + properties.get("code").asText()
                : properties.path("name").asText(member.isTextual() ? member.asText() : member.toString());
        return name.replaceFirst("(?i).*CRS:?84$", "EPSG:4326").replaceFirst("(?i).*EPSG.*[:/](\\d+)$", "EPSG:$1");
    }

    private void polygon(JsonNode rings) {
        List<LinearRing> found = new ArrayList<>();
        for (JsonNode ring : rings) {
            CoordinateList points = new CoordinateList();
            for (JsonNode point : ring) {
                if (!point.path(0).isNumber() || !point.path(1).isNumber()) {
                    throw file.error("the polygon that ends on line "
                            + json.currentLocation().getLineNr() + " has a position that is not two numbers.");
                }
                points.add(new Coordinate(point.get(0).asDouble(), point.get(1).asDouble()), false);
            }
            points.closeRing();
            if (points.size() > 3) {
                found.add(VectorLayer.FACTORY.createLinearRing(points.toCoordinateArray()));
            } else if (found.isEmpty()) {
                return;
            }
        }
        if (!found.isEmpty()) {
            polygons.add(VectorLayer.FACTORY.createPolygon(
                    found.get(0), found.stream().skip(1).toArray(LinearRing[]::new)));
        }
    }
}
