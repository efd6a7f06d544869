package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * The tide at points that share their times.
 *
 * @param distances metres from each point to the sea whose tide it took; empty for constants, which are their own
 * @param levels those of each point that has a tide
 */
record PredictedPoints(
        Predictor request,
        List<Predictor.Tide> tides,
        double[] distances,
        List<Optional<PointLevels>> levels,
        PredictProcess.Content content)
        implements Prediction.Body {
    private static final String[] COLUMNS = {"name", "lon", "lat", "time", "height", "type", "seaDistance"};

    private record Wave(Constituent name, double amplitude, double phase, double error, boolean inferred) {}

    /** The last two are there only if gauges were observed. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Sample(
            String time,
            double height,
            @Nullable Double departure,
            @Nullable Double error) {}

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
            Optional<PointLevels> own = levels.get(i);
            json.writeObjectField(
                    "error", Prediction.height(own.map(PointLevels::error).orElse(Double.NaN)));
            if (content.constants()) {
                json.writeObjectField("constituents", waves(tide));
            }
            if (content.datums()) {
                json.writeObjectField(
                        "datums", own.map(found -> found.datums(tide.station())).orElse(null));
                json.writeObjectField(
                        "datumErrors", own.map(PointLevels::datumErrors).orElse(null));
            }
            if (request.times().length > 0) {
                json.writeObjectField("heights", heights(i, zone).iterator());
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
                heights(i, zone).forEach(height -> row.accept(new Turn(height.time, height.height, "")));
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

    private Stream<Sample> heights(int point, ZoneId zone) {
        double[] heights = tides.get(point).heights();
        List<Height> departures = levels.get(point).map(PointLevels::departures).orElse(List.of());
        return IntStream.range(0, heights.length).mapToObj(i -> {
            String time = Prediction.time(request.times()[i], zone);
            if (departures.isEmpty()) {
                return new Sample(time, Prediction.height(heights[i]), null, null);
            }
            Height departure = departures.get(i);
            return new Sample(
                    time,
                    Prediction.height(heights[i] + departure.metres()),
                    Prediction.height(departure.metres()),
                    Prediction.height(departure.error()));
        });
    }

    private static Stream<Turn> turns(Predictor.Tide tide, ZoneId zone) {
        return tide.extremes().stream()
                .map(turn -> new Turn(
                        Prediction.time(Math.rint(turn.seconds()), zone),
                        Prediction.height(turn.height()),
                        turn.high() ? "high" : "low"));
    }
}
