package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.Json;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Schema;
import org.jspecify.annotations.Nullable;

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
        numbers.forEach(name -> fields.add(new Field(name, Field.Type.REAL)));
        return Layer.of(new Schema("tides", fields, Schema.POINT, Crs.WGS84), List.of(), () -> new Layer.Cursor() {
            private int point;
            private Iterator<Feature> rest = Collections.emptyIterator();

            @Override
            public @Nullable Feature next() {
                while (!rest.hasNext() && point < tides.size()) {
                    rest = features(point++, timed, numbers, zone);
                }
                return rest.hasNext() ? rest.next() : null;
            }
        });
    }

    private Iterator<Feature> features(int point, boolean timed, List<String> columns, ZoneId zone) {
        Predictor.Tide tide = tides.get(point);
        Station place = tide.station();
        Map<String, Double> numbers = numbers(point);
        Stream<Turn> rows = Stream.concat(
                heights(tide, zone).map(height -> new Turn(height.time, height.height, "")), turns(tide, zone));
        // A place without a tide has no turns, but is still a feature.
        return (tide.heights().length + tide.extremes().size() > 0 ? rows : Stream.of(new Turn("", Double.NaN, "")))
                .map(turn -> {
                    List<@Nullable Object> values = new ArrayList<>(
                            timed ? List.of(place.name(), turn.time, turn.height, turn.type) : List.of(place.name()));
                    columns.forEach(name -> values.add(numbers.get(name)));
                    values.replaceAll(value -> Objects.equals(value, Double.NaN) || "".equals(value) ? null : value);
                    return new Feature(
                            Feature.point(place.lon() > 180 ? place.lon() - 360 : place.lon(), place.lat()), values);
                })
                .iterator();
    }

    /** What holds for a point at any time, by the names of its fields. */
    private Map<String, Double> numbers(int point) {
        Predictor.Tide tide = tides.get(point);
        Map<String, Double> numbers = new LinkedHashMap<>();
        if (distances.length > 0) {
            numbers.put("seaDistance", Prediction.kilometres(distances[point]));
        }
        if (withConstants || request.datums()) {
            numbers.put("mean", Prediction.height(tide.mean()));
        }
        if (request.datums()) {
            Json.MAPPER.<JsonNode>valueToTree(tide.datums()).properties().stream()
                    .filter(datum -> datum.getValue().isNumber())
                    .forEach(datum -> numbers.put(
                            datum.getKey(), Prediction.height(datum.getValue().asDouble())));
        }
        if (withConstants) {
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
