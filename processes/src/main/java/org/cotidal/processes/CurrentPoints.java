package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.currents.CurrentCurve;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.Ellipse;
import org.cotidal.engine.internal.currents.PlaceCurrent;
import org.cotidal.engine.internal.currents.WaveCurrent;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.jspecify.annotations.Nullable;

/**
 * The current at points that share their times. Its values are worked out as they are written.
 *
 * @param turns those of each point
 */
record CurrentPoints(
        List<PlaceCurrent> places,
        List<List<CurrentCurve.Turn>> turns,
        Predictor request,
        CurrentLevel level,
        boolean withConstants)
        implements PointsBody {
    private static final List<String> NUMBERS = List.of("speed", "direction", "east", "north");

    static CurrentPoints of(
            List<PlaceCurrent> given,
            Predictor request,
            CurrentLevel level,
            PredictCurrentsProcess.Content content,
            Progress progress) {
        Double flood = content.floodDirection();
        List<PlaceCurrent> places = flood == null
                ? given
                : given.stream().map(place -> place.flooding(flood)).toList();
        Predictor.Period period = request.extremes();
        return new CurrentPoints(
                places,
                Workers.map(
                        places.size(),
                        progress,
                        "Predicting",
                        i -> period == null || places.get(i).constants().isEmpty()
                                ? List.of()
                                : curve(places.get(i), request).turns(period.from(), period.to(), progress)),
                request,
                level,
                content.constants());
    }

    private record Wave(
            Constituent name,
            double eastAmplitude,
            double eastPhase,
            double northAmplitude,
            double northPhase,
            @JsonUnwrapped Ellipse ellipse,
            double eastError,
            double northError,
            double error,
            boolean inferred) {}

    /** The current at a time, which has a type if it is a turn. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Sample(
            String time,
            double speed,
            double direction,
            double east,
            double north,
            @Nullable String type) {

        List<Object> cells() {
            return List.of(time, speed, direction, east, north, Objects.requireNonNullElse(type, ""));
        }
    }

    private static Map<Constituent, WaveCurrent> constants(PlaceCurrent place, Predictor request) {
        return request.infer() ? WaveCurrent.withMinorWaves(place.constants()) : place.constants();
    }

    private static CurrentCurve curve(PlaceCurrent place, Predictor request) {
        return new CurrentCurve(constants(place, request), place.mean(), place.flood());
    }

    private List<Wave> waves(PlaceCurrent place) {
        List<Wave> waves = new ArrayList<>();
        constants(place, request)
                .forEach((wave, current) -> waves.add(new Wave(
                        wave,
                        current.east().amplitude(),
                        current.east().phase(),
                        current.north().amplitude(),
                        current.north().phase(),
                        current.ellipse(),
                        current.east().error(),
                        current.north().error(),
                        current.error(),
                        !place.constants().containsKey(wave))));
        return waves;
    }

    private Stream<Sample> currents(int point, ZoneId zone) {
        PlaceCurrent place = places.get(point);
        CurrentCurve curve = curve(place, request);
        return Arrays.stream(request.times()).mapToObj(seconds -> sample(place, curve, seconds, null, zone));
    }

    private Stream<Sample> turns(int point, ZoneId zone) {
        PlaceCurrent place = places.get(point);
        CurrentCurve curve = curve(place, request);
        return turns.get(point).stream()
                .map(turn -> sample(
                        place, curve, Math.rint(turn.seconds()), turn.kind().toString(), zone));
    }

    private static Sample sample(
            PlaceCurrent place, CurrentCurve curve, double seconds, @Nullable String type, ZoneId zone) {
        double east = place.constants().isEmpty() ? Double.NaN : curve.east(seconds);
        double north = place.constants().isEmpty() ? Double.NaN : curve.north(seconds);
        return new Sample(
                Prediction.time(seconds, zone),
                Prediction.height(Math.hypot(east, north)),
                Prediction.bearing(Ellipse.bearing(east, north)),
                Prediction.height(east),
                Prediction.height(north),
                type);
    }

    /** What holds for a point at any time, by the names of its fields. */
    private static Map<String, Double> steady(PlaceCurrent place) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put("error", Prediction.height(place.error()));
        numbers.put("floodDirection", Prediction.bearing(place.flood()));
        numbers.put("seaDistance", Prediction.kilometres(place.distance()));
        return numbers;
    }

    @Override
    public void writeJson(JsonGenerator json, ZoneId zone) throws IOException {
        json.writeArrayFieldStart("points");
        for (int i = 0; i < places.size(); i++) {
            PlaceCurrent place = places.get(i);
            json.writeStartObject();
            json.writeStringField("name", place.name());
            json.writeObjectField("lon", place.lon());
            json.writeObjectField("lat", place.lat());
            for (Map.Entry<String, Double> number : steady(place).entrySet()) {
                json.writeObjectField(number.getKey(), number.getValue());
            }
            if (withConstants) {
                json.writeObjectField("constituents", waves(place));
            }
            if (request.times().length > 0) {
                json.writeObjectField("currents", currents(i, zone).iterator());
            }
            if (request.extremes() != null) {
                json.writeObjectField("extremes", turns(i, zone).iterator());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private boolean isTimed() {
        return request.times().length > 0 || request.extremes() != null;
    }

    /** The steady numbers, then any constants under the headings that a table of current stations has. */
    private Map<String, Double> numbers(PlaceCurrent place) {
        Map<String, Double> numbers = steady(place);
        for (Wave wave : withConstants ? waves(place) : List.<Wave>of()) {
            numbers.put(wave.name + "_east_amplitude", wave.eastAmplitude);
            numbers.put(wave.name + "_east_phase", wave.eastPhase);
            numbers.put(wave.name + "_north_amplitude", wave.northAmplitude);
            numbers.put(wave.name + "_north_phase", wave.northPhase);
        }
        return numbers;
    }

    private List<String> numberNames() {
        return places.stream()
                .flatMap(place -> numbers(place).keySet().stream())
                .distinct()
                .toList();
    }

    /** A point's rows, from the time on: one for each current and then each turn, or one alone if it has neither. */
    private Stream<List<Object>> rows(int point, List<String> names, ZoneId zone) {
        Map<String, Double> own = numbers(places.get(point));
        List<Object> numbers = new ArrayList<>();
        names.forEach(name -> numbers.add(own.getOrDefault(name, Double.NaN)));
        if (withConstants) {
            numbers.add(level.toString());
        }
        Stream<Sample> samples = request.times().length + turns.get(point).size() > 0
                ? Stream.concat(currents(point, zone), turns(point, zone))
                : Stream.of(new Sample("", Double.NaN, Double.NaN, Double.NaN, Double.NaN, null));
        return samples.map(sample -> Stream.concat(isTimed() ? sample.cells().stream() : Stream.of(), numbers.stream())
                .toList());
    }

    private List<Field> fields(List<String> names, ZoneId zone) {
        List<Field> fields = new ArrayList<>();
        if (isTimed()) {
            fields.add(new Field("time", zone.equals(ZoneOffset.UTC) ? Field.Type.DATETIME : Field.Type.TEXT));
            NUMBERS.forEach(name -> fields.add(new Field(name, Field.Type.REAL)));
            fields.add(new Field("type", Field.Type.TEXT));
        }
        names.forEach(name -> fields.add(new Field(name, Field.Type.REAL)));
        if (withConstants) {
            fields.add(new Field("level", Field.Type.TEXT));
        }
        return fields;
    }

    @Override
    public void writeCsv(OutputStream out, ZoneId zone, List<String> doubts) throws IOException {
        List<String> names = numberNames();
        String[] columns = Stream.concat(
                        Stream.of("name", "lon", "lat"),
                        fields(names, zone).stream().map(Field::name))
                .toArray(String[]::new);
        try (WarnedCsv csv = new WarnedCsv(out, columns, doubts)) {
            for (int i = 0; i < places.size(); i++) {
                PlaceCurrent place = places.get(i);
                rows(i, names, zone)
                        .forEach(row ->
                                csv.row(Stream.concat(Stream.of(place.name(), place.lon(), place.lat()), row.stream())
                                        .toArray()));
            }
        }
    }

    @Override
    public Layer layer(ZoneId zone) {
        List<String> names = numberNames();
        List<Field> fields = new ArrayList<>(fields(names, zone));
        fields.add(0, new Field("name", Field.Type.TEXT));
        return PointsBody.layer("currents", fields, places.size(), point -> rows(point, names, zone)
                .map(row -> {
                    PlaceCurrent place = places.get(point);
                    List<@Nullable Object> values = new ArrayList<>(row);
                    values.add(0, place.name());
                    return PointsBody.feature(place.lon(), place.lat(), values);
                }));
    }

    @Override
    public int featureCount(int point) {
        return Math.max(1, request.times().length + turns.get(point).size());
    }
}
