package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Predictor;

/**
 * The tide at points that share their times.
 *
 * @param distances metres from each point to the sea whose tide it took; empty for constants, which are their own
 */
record PredictedPoints(Predictor request, List<Predictor.Tide> tides, double[] distances, boolean withConstants)
        implements Prediction.Body {
    private static final String[] COLUMNS = {"name", "lon", "lat", "time", "height", "type", "seaDistance"};

    private record Wave(Constituent name, double amplitude, double phase, double error, boolean inferred) {}

    private record Height(String time, double height) {}

    private record Turn(String time, double height, String type) {}

    @Override
    public void writeJson(JsonGenerator json, ZoneId zone) throws IOException {
        json.writeArrayFieldStart("points");
        for (int i = 0; i < tides.size(); i++) {
            Predictor.Tide tide = tides.get(i);
            json.writeStartObject();
            json.writeStringField("name", tide.station().name());
            json.writeObjectField("lon", tide.station().lon());
            json.writeObjectField("lat", tide.station().lat());
            if (distances.length > 0) {
                json.writeObjectField("seaDistance", Prediction.kilometres(distances[i]));
            }
            json.writeObjectField("mean", Prediction.height(tide.mean()));
            if (withConstants) {
                json.writeObjectField("constituents", waves(tide));
            }
            if (request.datums()) {
                json.writeObjectField("datums", tide.datums());
            }
            if (request.times().length > 0) {
                json.writeObjectField("heights", heights(tide, zone).iterator());
            }
            if (request.extremes() != null) {
                json.writeObjectField("extremes", turns(tide, zone).iterator());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /**
     * A row for each height, then one for each high and low water, which has a {@code type}. {@code seaDistance} is there
     * only if some point took the tide of another place.
     */
    @Override
    public void writeCsv(OutputStream out, ZoneId zone, List<String> doubts) throws IOException {
        boolean moved = Arrays.stream(distances).anyMatch(distance -> distance > 0);
        int width = COLUMNS.length - (moved ? 0 : 1);
        try (WarnedCsv csv = new WarnedCsv(out, Arrays.copyOf(COLUMNS, width), doubts)) {
            for (int i = 0; i < tides.size(); i++) {
                Station place = tides.get(i).station();
                double distance = moved ? Prediction.kilometres(distances[i]) : 0;
                Consumer<Turn> row = turn -> csv.row(Arrays.copyOf(
                        new Object[] {
                            place.name(), place.lon(), place.lat(), turn.time, turn.height, turn.type, distance
                        },
                        width));
                heights(tides.get(i), zone).forEach(height -> row.accept(new Turn(height.time, height.height, "")));
                turns(tides.get(i), zone).forEach(row);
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

    private Stream<Height> heights(Predictor.Tide tide, ZoneId zone) {
        return IntStream.range(0, tide.heights().length)
                .mapToObj(i ->
                        new Height(Prediction.time(request.times()[i], zone), Prediction.height(tide.heights()[i])));
    }

    private static Stream<Turn> turns(Predictor.Tide tide, ZoneId zone) {
        return tide.extremes().stream()
                .map(turn -> new Turn(
                        Prediction.time(Math.rint(turn.seconds()), zone),
                        Prediction.height(turn.height()),
                        turn.high() ? "high" : "low"));
    }
}
