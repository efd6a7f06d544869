package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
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
        implements PointsBody {
    private static final List<String> COLUMNS =
            List.of("name", "lon", "lat", "time", "height", "type", "seaDistance", "departure", "error");
    private static final int DISTANCE = COLUMNS.indexOf("seaDistance");

    private record Wave(Constituent name, double amplitude, double phase, double error, boolean inferred) {}

    /** A height, which has the last two if gauges were observed; or a high or low water, which has a type. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Sample(
            String time,
            double height,
            @Nullable String type,
            @Nullable Double departure,
            @Nullable Double error) {}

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
     * only if some point took the tide of another place, and {@code departure} and {@code error} if gauges were observed.
     */
    @Override
    public void writeCsv(OutputStream out, ZoneId zone, List<String> doubts) throws IOException {
        boolean moved = Arrays.stream(distances).anyMatch(distance -> distance > 0);
        int[] shown = IntStream.range(0, COLUMNS.size())
                .filter(k -> k < DISTANCE || (k == DISTANCE ? moved : isObserved()))
                .toArray();
        try (WarnedCsv csv =
                new WarnedCsv(out, Arrays.stream(shown).mapToObj(COLUMNS::get).toArray(String[]::new), doubts)) {
            for (int i = 0; i < tides.size(); i++) {
                Station place = tides.get(i).station();
                double distance = moved ? Prediction.kilometres(distances[i]) : 0;
                samples(i, zone).forEach(sample -> {
                    Object[] cells = {
                        place.name(),
                        place.lon(),
                        place.lat(),
                        sample.time,
                        sample.height,
                        Objects.requireNonNullElse(sample.type, ""),
                        distance,
                        Objects.requireNonNullElse(sample.departure, Double.NaN),
                        Objects.requireNonNullElse(sample.error, Double.NaN)
                    };
                    csv.row(Arrays.stream(shown).mapToObj(k -> cells[k]).toArray());
                });
            }
        }
    }

    private boolean isObserved() {
        return levels.stream().flatMap(Optional::stream).anyMatch(own -> !own.departures()
                .isEmpty());
    }

    /** A feature for each row of the CSV, or for each point if there are no times; with the point's datums and constants. */
    @Override
    public Layer layer(ZoneId zone) {
        boolean timed = request.times().length > 0 || request.extremes() != null;
        List<String> numbers = IntStream.range(0, tides.size())
                .mapToObj(this::numbers)
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .toList();
        List<Field> fields = new ArrayList<>(List.of(new Field("name", Field.Type.TEXT)));
        if (timed) {
            fields.add(new Field("time", zone.equals(ZoneOffset.UTC) ? Field.Type.DATETIME : Field.Type.TEXT));
            fields.add(new Field("height", Field.Type.REAL));
            fields.add(new Field("type", Field.Type.TEXT));
        }
        boolean observed = isObserved();
        if (observed) {
            fields.add(new Field("departure", Field.Type.REAL));
            fields.add(new Field("error", Field.Type.REAL));
        }
        numbers.forEach(name -> fields.add(new Field(name, Field.Type.REAL)));
        return PointsBody.layer(
                "tides", fields, tides.size(), point -> features(point, timed, observed, numbers, zone));
    }

    @Override
    public int featureCount(int point) {
        Predictor.Tide tide = tides.get(point);
        return Math.max(1, tide.heights().length + tide.extremes().size());
    }

    private Stream<Feature> features(int point, boolean timed, boolean observed, List<String> columns, ZoneId zone) {
        Predictor.Tide tide = tides.get(point);
        Station place = tide.station();
        Map<String, Double> numbers = numbers(point);
        // A place without a tide has no turns, but is still a feature.
        return (tide.heights().length + tide.extremes().size() > 0
                        ? samples(point, zone)
                        : Stream.of(new Sample("", Double.NaN, null, null, null)))
                .map(sample -> {
                    List<@Nullable Object> values = new ArrayList<>(List.of(place.name()));
                    if (timed) {
                        Collections.addAll(values, sample.time, sample.height, sample.type);
                    }
                    if (observed) {
                        Collections.addAll(values, sample.departure, sample.error);
                    }
                    columns.forEach(name -> values.add(numbers.get(name)));
                    return PointsBody.feature(place.lon(), place.lat(), values);
                });
    }

    /** What holds for a point at any time, by the names of its fields. */
    private Map<String, Double> numbers(int point) {
        Predictor.Tide tide = tides.get(point);
        Map<String, Double> numbers = new LinkedHashMap<>();
        if (distances.length > 0) {
            numbers.put("seaDistance", Prediction.kilometres(distances[point]));
        }
        if (content.constants() || content.datums()) {
            numbers.put("mean", Prediction.height(tide.mean()));
        }
        levels.get(point).filter(own -> content.datums()).ifPresent(own -> {
            own.datums(tide.station()).forEach((name, metres) -> numbers.put(name, Prediction.height(metres)));
            own.datumErrors().forEach((name, error) -> numbers.put(name + "Error", error));
        });
        if (content.constants()) {
            for (Wave wave : waves(tide)) {
                numbers.put(wave.name + "_amplitude", wave.amplitude);
                numbers.put(wave.name + "_phase", wave.phase);
            }
        }
        return numbers;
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

    private Stream<Sample> samples(int point, ZoneId zone) {
        return Stream.concat(heights(point, zone), turns(tides.get(point), zone));
    }

    private Stream<Sample> heights(int point, ZoneId zone) {
        double[] heights = tides.get(point).heights();
        List<Height> departures = levels.get(point).map(PointLevels::departures).orElse(List.of());
        return IntStream.range(0, heights.length).mapToObj(i -> {
            String time = Prediction.time(request.times()[i], zone);
            if (departures.isEmpty()) {
                return new Sample(time, Prediction.height(heights[i]), null, null, null);
            }
            Height departure = departures.get(i);
            return new Sample(
                    time,
                    Prediction.height(heights[i] + departure.metres()),
                    null,
                    Prediction.height(departure.metres()),
                    Prediction.height(departure.error()));
        });
    }

    private static Stream<Sample> turns(Predictor.Tide tide, ZoneId zone) {
        return tide.extremes().stream()
                .map(turn -> new Sample(
                        Prediction.time(Math.rint(turn.seconds()), zone),
                        Prediction.height(turn.height()),
                        turn.high() ? "high" : "low",
                        null,
                        null));
    }
}
