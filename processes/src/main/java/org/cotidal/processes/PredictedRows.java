package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.currents.Ellipse;
import org.cotidal.engine.internal.survey.Departures;
import org.cotidal.engine.internal.survey.TrackBatch;
import org.cotidal.engine.internal.survey.TrackCurrents;
import org.cotidal.engine.internal.survey.TrackPredictor;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Names;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.table.DepthColumn;
import org.cotidal.formats.observation.internal.table.TimedPlaces;
import org.cotidal.formats.table.Table;
import org.cotidal.processes.internal.input.PointList;
import org.cotidal.processes.internal.output.KeptRows;
import org.cotidal.processes.internal.output.Spool;
import org.jspecify.annotations.Nullable;

/**
 * The user's own rows, each with the tide or the current at its time and place. They are read and predicted a batch at a time and
 * spooled, so memory does not grow with them, and a bad row is refused before any of the result is sent.
 */
final class PredictedRows implements Prediction.Body {
    private static final int ROWS_BETWEEN_CHECKS = 1 << 12;

    private final KeptRows kept;
    private final List<Gain> gains = new ArrayList<>();

    /** For each row, the value of each of its gains. */
    private final Spool gained = new Spool();

    /** Metres, for each row of the batch. */
    private double[] depths = new double[ROWS_BETWEEN_CHECKS];

    private final Set<String> warnings = new LinkedHashSet<>();
    private final String quantity;
    private final SeaTally tally;
    private final BiConsumer<TrackBatch, Progress> predictor;
    private long count;
    private long incomplete;

    /** A column that every row gains, with no value for NaN. */
    private record Gain(String name, int decimals, ToDoubleBiFunction<TrackBatch, Integer> value) {
        /** In place of decimals: the value is a time, and is written as text. */
        static final int TIME = -1;

        /** Text, or a decimal, as printing a double would take longer than predicting it; null for none. */
        @Nullable
        Object written(double number, ZoneId zone) {
            if (Double.isNaN(number) || decimals == TIME) {
                return Double.isNaN(number) ? null : Prediction.time(number, zone);
            }
            long units = (long) Math.rint(number * Math.pow(10, decimals));
            return units == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(units, decimals);
        }
    }

    private PredictedRows(Request request, String quantity, BiConsumer<TrackBatch, Progress> predictor) {
        kept = new KeptRows(request.tables());
        this.quantity = quantity;
        this.predictor = predictor;
        tally = new SeaTally("row", quantity);
    }

    private void gainCurrent(Request request, TrackCurrents found) {
        gains.add(new Gain("speed", 4, (batch, row) -> Math.hypot(found.east(row), found.north(row))));
        gains.add(new Gain(
                "direction",
                1,
                (batch, row) -> Prediction.bearing(Ellipse.bearing(found.east(row), found.north(row)))));
        gains.add(new Gain("east", 4, (batch, row) -> found.east(row)));
        gains.add(new Gain("north", 4, (batch, row) -> found.north(row)));
        gains.add(new Gain("currentError", 4, TrackBatch::error));
        gains.add(new Gain("seaDistance", 3, (batch, row) -> batch.distance(row) / 1000));
        if (request.withTime()) {
            gains.add(new Gain("currentTime", Gain.TIME, TrackBatch::time));
        }
    }

    /** Programs read columns by their numbers too, so a new one goes last. */
    private void gainTide(Request request, boolean withDepth, boolean observed) {
        gains.add(new Gain("tide", 4, TrackBatch::height));
        gains.add(new Gain("seaDistance", 3, (batch, row) -> batch.distance(row) / 1000));
        if (request.withTime()) {
            gains.add(new Gain("tideTime", Gain.TIME, TrackBatch::time));
        }
        if (withDepth) {
            gains.add(new Gain("reducedDepth", 4, (batch, row) -> depths[row] - batch.height(row)));
        }
        gains.add(new Gain("tideError", 4, TrackBatch::error));
        if (observed) {
            gains.add(new Gain("departure", 4, TrackBatch::departure));
        }
        if (withDepth) {
            // A sounding was taken in the weather of its day, which only a gauge can tell.
            double weather = observed ? 0 : Departures.usual();
            gains.add(new Gain(
                    "reducedError",
                    4,
                    (batch, row) -> Double.isNaN(depths[row])
                            ? Double.NaN
                            : Math.sqrt(batch.error(row) * batch.error(row) + weather * weather)));
        }
    }

    /**
     * What to predict at.
     *
     * @param tables one or more, with the same columns
     * @param place that of every row, where the tables hold only times
     * @param withTime whether to add each row's time as it was understood
     * @param doubts told of every place
     */
    record Request(
            List<Table> tables,
            ReadOptions options,
            DepthColumn.Request depths,
            @Nullable Station place,
            boolean withTime,
            ModelWarnings doubts) {

        private List<TimedPlaces> opened() {
            return tables.stream()
                    .map(table -> TimedPlaces.of(table, options, place, depths))
                    .toList();
        }
    }

    /** The one place that may go with a table of times. */
    static @Nullable Station onePlace(@Nullable String points) {
        List<Station> place = points == null ? List.of() : PointList.parse(points);
        if (place.size() > 1) {
            throw new InputException("points: a table of times goes with one point. For several, give times.");
        }
        return place.isEmpty() ? null : place.get(0);
    }

    static PredictedRows predict(Request request, TrackPredictor predictor, Progress progress) {
        List<TimedPlaces> tables = request.opened();
        PredictedRows rows = new PredictedRows(request, "tide", predictor::predict);
        rows.gainTide(request, tables.stream().anyMatch(TimedPlaces::hasDepths), predictor.isObserved());
        return rows.fill(tables, request.doubts(), progress);
    }

    static PredictedRows predict(Request request, TrackCurrents predictor, Progress progress) {
        List<TimedPlaces> tables = request.opened();
        PredictedRows rows = new PredictedRows(request, "current", predictor::predict);
        rows.gainCurrent(request, predictor);
        return rows.fill(tables, request.doubts(), progress);
    }

    private PredictedRows fill(List<TimedPlaces> tables, ModelWarnings doubts, Progress progress) {
        try {
            TrackBatch batch = new TrackBatch();
            tables.forEach(table -> read(table, doubts, batch, progress));
            drain(batch, progress);
            conclude();
            return this;
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
    }

    private void read(TimedPlaces table, ModelWarnings doubts, TrackBatch batch, Progress progress) {
        TimedPlaces.Sink sink = (row, seconds, lon, lat, depth) -> {
            kept.add(row, lon, lat);
            depths = batch.size() < depths.length ? depths : Arrays.copyOf(depths, 2 * depths.length);
            depths[batch.size()] = depth;
            batch.add(seconds, lon, lat);
            doubts.visit(lon, lat);
        };
        warnings.addAll(table.read(sink, () -> {
            if (batch.size() == TrackPredictor.BATCH) {
                drain(batch, progress);
            } else if (batch.size() % ROWS_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
        }));
    }

    private void drain(TrackBatch batch, Progress progress) {
        predictor.accept(batch, progress.silent());
        for (int row = 0; row < batch.size(); row++) {
            for (Gain gain : gains) {
                gained.put(gain.value.applyAsDouble(batch, row));
            }
            if (batch.isComplete(row)) {
                tally.add(batch.distance(row));
            } else {
                incomplete++;
            }
        }
        count += batch.size();
        batch.clear();
        // How many rows are to come is not known.
        progress.report(0, count + " rows predicted");
    }

    private void conclude() {
        if (count == incomplete) {
            throw new InputException(
                    count == 0 ? "keep: no row has these values." : "No row has a time, a longitude and a latitude.");
        }
        if (incomplete > 0) {
            warnings.add("No " + quantity + " at " + incomplete + " of the rows, whose time or place is empty.");
        }
        warnings.addAll(tally.warnings());
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** An object a row. The user's cells stay text, so that a code such as 007 is not changed. */
    @Override
    public void writeJson(JsonGenerator json, ZoneId zone) throws IOException {
        String[] names = columns();
        json.writeArrayFieldStart("rows");
        write(zone, values -> {
            json.writeStartObject();
            for (int i = 0; i < names.length; i++) {
                json.writeFieldName(names[i]);
                if (values[i] instanceof String text) {
                    json.writeString(text);
                } else if (values[i] instanceof BigDecimal number) {
                    json.writeNumber(number);
                } else {
                    json.writeNull();
                }
            }
            json.writeEndObject();
        });
        json.writeEndArray();
    }

    @Override
    public void writeCsv(OutputStream out, ZoneId zone, List<String> doubts) throws IOException {
        try (WarnedCsv csv = new WarnedCsv(out, columns(), doubts)) {
            write(zone, csv::row);
        }
    }

    private String[] columns() {
        List<String> names = new ArrayList<>();
        kept.leading().forEach(cell -> names.add(cell.name()));
        gains.forEach(gain -> names.add(gain.name));
        kept.trailing().forEach(cell -> names.add(cell.name()));
        return Names.distinct(names).toArray(String[]::new);
    }

    private interface RowWriter {
        /** Takes texts, decimals, and NaN for no value. */
        void write(Object[] values) throws IOException;
    }

    private void write(ZoneId zone, RowWriter writer) throws IOException {
        List<KeptRows.Cell> leading = kept.leading();
        List<KeptRows.Cell> trailing = kept.trailing();
        Spool.Reader numbers = gained.reader();
        for (Iterator<KeptRows.Row> rows = kept.rows(); rows.hasNext(); ) {
            KeptRows.Row row = rows.next();
            List<Object> values = new ArrayList<>();
            leading.forEach(cell -> values.add(cell.text().apply(row)));
            gains.forEach(
                    gain -> values.add(Objects.requireNonNullElse(gain.written(numbers.number(), zone), Double.NaN)));
            trailing.forEach(cell -> values.add(cell.text().apply(row)));
            writer.write(values.toArray());
        }
    }

    @Override
    public Layer layer(ZoneId zone) {
        Layer own = kept.layer();
        List<Field> fields = new ArrayList<>(own.schema().fields());
        gains.forEach(gain ->
                fields.add(new Field(gain.name, gain.decimals == Gain.TIME ? Field.Type.TEXT : Field.Type.REAL)));
        Schema schema = own.schema().with(fields);
        return Layer.of(schema, List.of(), () -> {
            Spool.Reader numbers = gained.reader();
            return own.map(schema, feature -> {
                        List<@Nullable Object> values = new ArrayList<>(feature.values());
                        for (Gain gain : gains) {
                            Object value = gain.written(numbers.number(), zone);
                            values.add(value instanceof BigDecimal decimal ? (Object) decimal.doubleValue() : value);
                        }
                        return new Feature(feature.geometry(), values);
                    })
                    .features();
        });
    }

    @Override
    public void release() {
        kept.close();
        gained.close();
    }
}
