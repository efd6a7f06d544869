package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.prediction.Epoch;
import org.cotidal.engine.prediction.Level;
import org.cotidal.formats.Json;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code Predict}. It is written as a stream, with heights to 0.1 mm, distances to the metre and turns
 * to the second. A result of more than a few thousand rows lies in a temporary file, and can be written only once.
 */
public final class Prediction {
    private final Heading heading;
    private final Body body;

    Prediction(Heading heading, Body body) {
        this.heading = heading;
        this.body = body;
    }

    /**
     * What holds for every point or row.
     *
     * @param zone that of the times to be written
     * @param doubts those of the warnings that even CSV must carry
     */
    record Heading(
            @Nullable String model,
            Level relativeTo,
            Epoch epoch,
            TideKind tide,
            boolean longPeriod,
            ZoneId zone,
            List<String> warnings,
            List<Warning> codedWarnings,
            List<String> doubts) {}

    /** The points or the rows. */
    interface Body {
        /** Writes its field of the result's object. */
        void writeJson(JsonGenerator json, ZoneId zone) throws IOException;

        void writeCsv(OutputStream out, ZoneId zone, List<String> doubts) throws IOException;
    }

    /** What the user should know. CSV has a place only for the gravest. */
    public List<String> warnings() {
        return heading.warnings();
    }

    void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("model", heading.model());
            json.writeObjectField("relativeTo", heading.relativeTo());
            json.writeStringField("epoch", heading.epoch().toString());
            json.writeObjectField("tide", heading.tide());
            json.writeBooleanField("longPeriod", heading.longPeriod());
            json.writeStringField("outputZone", Zones.describe(heading.zone()));
            body.writeJson(json, heading.zone());
            json.writeObjectField("warnings", heading.warnings());
            json.writeObjectField("codedWarnings", heading.codedWarnings());
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    void writeCsv(OutputStream out) throws IOException {
        body.writeCsv(out, heading.zone(), heading.doubts());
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

    static double kilometres(double metres) {
        return Math.rint(metres) / 1e3;
    }
}
