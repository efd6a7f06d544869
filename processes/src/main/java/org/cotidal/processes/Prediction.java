package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.Json;
import org.cotidal.formats.internal.vector.GeoJsonWriter;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.table.Zones;
import org.cotidal.processes.internal.geotools.LayerCollection;
import org.cotidal.processes.internal.geotools.ReferenceSystems;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code Predict} or {@code PredictCurrents}. It is written as a stream, with heights to 0.1 mm, speeds to 0.1 mm/s, distances to the metre and turns
 * to the second. A result of more than a few thousand rows lies in a temporary file, and can be written only once. To another process it is a collection of features.
 */
public final class Prediction extends LayerCollection {
    private final Heading heading;
    private final Body body;

    Prediction(Heading heading, Body body) {
        this.heading = heading;
        this.body = body;
    }

    /**
     * What holds for every point or row.
     *
     * @param conventions the fields that open the result
     * @param about a sentence that describes a layer of it
     * @param zone that of the times to be written
     * @param doubts those of the warnings that even CSV must carry
     */
    record Heading(
            ObjectNode conventions,
            String about,
            ZoneId zone,
            List<String> warnings,
            List<Warning> codedWarnings,
            List<String> doubts) {

        /** That of heights. */
        Heading(
                @Nullable String model,
                Datum relativeTo,
                Epoch epoch,
                String tide,
                boolean longPeriod,
                ZoneId zone,
                List<String> warnings,
                List<Warning> codedWarnings,
                List<String> doubts) {
            this(
                    Json.MAPPER
                            .createObjectNode()
                            .put("model", model)
                            .putPOJO("relativeTo", relativeTo)
                            .put("epoch", epoch.toString())
                            .put("tide", tide)
                            .put("longPeriod", longPeriod),
                    (tide.equals("load") ? "The load tide " : "The tide ")
                            + (model == null ? "" : "of the model '" + model + "' ")
                            + "as Cotidal predicts it, in metres, with relativeTo=" + relativeTo + ".",
                    zone,
                    warnings,
                    codedWarnings,
                    doubts);
        }
    }

    /** The points or the rows. */
    interface Body {
        /** Writes its field of the result's object. */
        void writeJson(JsonGenerator json, ZoneId zone) throws IOException;

        void writeCsv(OutputStream out, ZoneId zone, List<String> doubts) throws IOException;

        Layer layer(ZoneId zone);

        /** Removes any temporary files. */
        default void release() {}
    }

    /** What the user should know. CSV has a place only for the gravest. */
    public List<String> warnings() {
        return heading.warnings();
    }

    void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
            json.writeStartObject();
            write(conventions(), json);
            body.writeJson(json, heading.zone());
            write(doubts(), json);
            json.writeEndObject();
            json.writeRaw('\n');
        } finally {
            body.release();
        }
    }

    private static void write(JsonNode members, JsonGenerator json) throws IOException {
        for (Map.Entry<String, JsonNode> member : members.properties()) {
            json.writeObjectField(member.getKey(), member.getValue());
        }
    }

    private ObjectNode conventions() {
        return heading.conventions().deepCopy().put("outputZone", Zones.describe(heading.zone()));
    }

    private ObjectNode doubts() {
        return Json.MAPPER
                .createObjectNode()
                .putPOJO("warnings", heading.warnings())
                .putPOJO("codedWarnings", heading.codedWarnings());
    }

    void writeCsv(OutputStream out) throws IOException {
        try {
            body.writeCsv(out, heading.zone(), heading.doubts());
        } finally {
            body.release();
        }
    }

    void writeGeoJson(OutputStream out) throws IOException {
        writeLayer(
                (layer, to) -> GeoJsonWriter.write(
                        layer, Map.of("report", conventions().setAll(doubts())), to),
                out);
    }

    void writeLayer(Encoding.Writer<Layer> format, OutputStream out) throws IOException {
        try {
            format.write(layer(), out);
        } finally {
            body.release();
        }
    }

    @Override
    protected Layer layer() {
        Layer layer = body.layer(heading.zone());
        return Layer.of(
                layer.schema().with(ReferenceSystems.complete(layer.schema().crs())),
                Stream.concat(Stream.of(heading.about()), heading.warnings().stream())
                        .toList(),
                layer::features);
    }

    /** ISO 8601, with the zone's offset at that time. */
    static String time(double seconds, ZoneId zone) {
        return zone.equals(ZoneOffset.UTC)
                ? Times.instant(seconds).toString()
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        Times.instant(seconds).atZone(zone));
    }

    static double height(double metres) {
        return Math.rint(metres * 1e4) / 1e4 + 0.0;
    }

    static double bearing(double degrees) {
        return Math.rint(degrees * 10) % 3600 / 10;
    }

    static double kilometres(double metres) {
        return Math.rint(metres) / 1e3;
    }
}
