package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.CsvOutput;
import org.cotidal.formats.Json;
import org.jspecify.annotations.Nullable;

/** The result of {@code Predict}. It is written as a stream, with heights to 0.1 mm and turns to the second. */
public final class Prediction {
    private final Heading heading;
    private final Predictor request;
    private final List<Predictor.Tide> tides;
    private final boolean withConstants;

    Prediction(Heading heading, Predictor request, List<Predictor.Tide> tides, boolean withConstants) {
        this.heading = heading;
        this.request = request;
        this.tides = tides;
        this.withConstants = withConstants;
    }

    /** What holds for every point. */
    record Heading(@Nullable String model, PredictProcess.Zero relativeTo, TideKind tide, List<String> warnings) {}

    private record Wave(Constituent name, double amplitude, double phase, double error, boolean inferred) {}

    private record Height(Instant time, double height) {}

    private record Turn(Instant time, double height, String type) {}

    void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("model", heading.model());
            json.writeObjectField("relativeTo", heading.relativeTo());
            json.writeObjectField("tide", heading.tide());
            json.writeArrayFieldStart("points");
            for (Predictor.Tide tide : tides) {
                writePoint(tide, json);
            }
            json.writeEndArray();
            json.writeObjectField("warnings", heading.warnings());
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void writePoint(Predictor.Tide tide, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", tide.station().name());
        json.writeObjectField("lon", tide.station().lon());
        json.writeObjectField("lat", tide.station().lat());
        json.writeObjectField("mean", rounded(tide.mean()));
        if (withConstants) {
            json.writeObjectField("constituents", waves(tide));
        }
        if (request.datums()) {
            json.writeObjectField("datums", tide.datums());
        }
        if (request.times().length > 0) {
            json.writeObjectField("heights", heights(tide).iterator());
        }
        if (request.extremes() != null) {
            json.writeObjectField("extremes", turns(tide).iterator());
        }
        json.writeEndObject();
    }

    /** A row for each height, then one for each high and low water, which has a {@code type}. */
    void writeCsv(OutputStream out) throws IOException {
        try (CsvOutput csv = new CsvOutput(out, "name", "lon", "lat", "time", "height", "type")) {
            for (Predictor.Tide tide : tides) {
                Station place = tide.station();
                Consumer<Turn> row =
                        turn -> csv.row(place.name(), place.lon(), place.lat(), turn.time, turn.height, turn.type);
                heights(tide).forEach(height -> row.accept(new Turn(height.time, height.height, "")));
                turns(tide).forEach(row);
            }
        }
    }

    private static List<Wave> waves(Predictor.Tide tide) {
        List<Wave> waves = new ArrayList<>();
        tide.constants()
                .forEach((wave, constants) -> waves.add(new Wave(
                        wave,
                        constants.amplitude(),
                        constants.phase(),
                        constants.error(),
                        !tide.station().constants().containsKey(wave))));
        return waves;
    }

    private Stream<Height> heights(Predictor.Tide tide) {
        return IntStream.range(0, tide.heights().length)
                .mapToObj(i -> new Height(Times.instant(request.times()[i]), rounded(tide.heights()[i])));
    }

    private static Stream<Turn> turns(Predictor.Tide tide) {
        return tide.extremes().stream()
                .map(turn -> new Turn(
                        Times.instant(Math.rint(turn.seconds())),
                        rounded(turn.height()),
                        turn.high() ? "high" : "low"));
    }

    private static double rounded(double metres) {
        return Math.rint(metres * 1e4) / 1e4 + 0.0;
    }
}
