package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.survey.TrackBatch;
import org.cotidal.engine.internal.survey.TrackPredictor;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.table.TimedPlaces;
import org.cotidal.formats.table.Table;
import org.cotidal.processes.internal.output.Spool;
import org.jspecify.annotations.Nullable;

/**
 * The user's own rows, each with the tide at its time and place. They are read and predicted a batch at a time and
 * spooled, so memory does not grow with them, and a bad row is refused before any of the result is sent.
 */
final class PredictedRows implements Prediction.Body {
    private static final int ROWS_BETWEEN_CHECKS = 1 << 12;

    private final List<String> header;
    private final boolean withTime;
    private final Spool cells = new Spool();
    /** For each row: its height, its distance from the sea and, if that is to be written, its time. */
    private final Spool tides = new Spool();

    private final Set<String> warnings = new LinkedHashSet<>();
    private final SeaTally tally = new SeaTally("row");
    private long count;
    private long incomplete;

    private PredictedRows(List<String> header, boolean withTime) {
        this.header = header;
        this.withTime = withTime;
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
            @Nullable Station place,
            boolean withTime,
            ModelWarnings doubts) {}

    static PredictedRows predict(Request request, TrackPredictor predictor, Progress progress) {
        Table first = request.tables().get(0);
        PredictedRows rows = new PredictedRows(first.header(), request.withTime());
        try {
            TrackBatch batch = new TrackBatch();
            for (Table table : request.tables()) {
                if (!table.header().equals(first.header())) {
                    throw new InputException(
                            table.name() + " has other columns than " + first.name() + ". Predict them apart.");
                }
                rows.read(
                        TimedPlaces.of(table, request.options(), request.place()),
                        request.doubts(),
                        batch,
                        predictor,
                        progress);
            }
            rows.drain(batch, predictor, progress);
            rows.conclude();
            return rows;
        } catch (RuntimeException | Error e) {
            rows.release();
            throw e;
        }
    }

    private void read(
            TimedPlaces table, ModelWarnings doubts, TrackBatch batch, TrackPredictor predictor, Progress progress) {
        TimedPlaces.Sink sink = (row, seconds, lon, lat) -> {
            row.forEach(cells::put);
            batch.add(seconds, lon, lat);
            doubts.visit(lon, lat);
        };
        warnings.addAll(table.read(sink, () -> {
            if (batch.size() == TrackPredictor.BATCH) {
                drain(batch, predictor, progress);
            } else if (batch.size() % ROWS_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
        }));
    }

    private void drain(TrackBatch batch, TrackPredictor predictor, Progress progress) {
        predictor.predict(batch, progress.silent());
        for (int row = 0; row < batch.size(); row++) {
            tides.put(batch.height(row));
            tides.put(batch.distance(row));
            if (withTime) {
                tides.put(batch.time(row));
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
            warnings.add("No tide at " + incomplete + " of the rows, whose time or place is empty.");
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

    /** The user's columns, then ours. A name that is taken gets a number, as in {@code tide_2}. */
    private String[] columns() {
        List<String> wanted = new ArrayList<>(header);
        wanted.addAll(withTime ? List.of("tide", "seaDistance", "tideTime") : List.of("tide", "seaDistance"));
        Set<String> names = new LinkedHashSet<>();
        for (String name : wanted) {
            String stem = name.isEmpty() ? "column" + (names.size() + 1) : name;
            int number = 1;
            while (!names.add(number == 1 ? stem : stem + "_" + number)) {
                number++;
            }
        }
        return names.toArray(String[]::new);
    }

    private interface RowWriter {
        /** Takes texts, decimals, and NaN for no value. */
        void write(Object[] values) throws IOException;
    }

    private void write(ZoneId zone, RowWriter writer) throws IOException {
        try {
            Spool.Reader texts = cells.reader();
            Spool.Reader numbers = tides.reader();
            int width = header.size();
            Object[] values = new Object[width + (withTime ? 3 : 2)];
            for (long row = 0; row < count; row++) {
                for (int i = 0; i < width; i++) {
                    values[i] = texts.text();
                }
                values[width] = decimal(numbers.number() * 1e4, 4);
                values[width + 1] = decimal(numbers.number(), 3);
                if (withTime) {
                    double seconds = numbers.number();
                    values[width + 2] = Double.isNaN(seconds) ? (Object) Double.NaN : Prediction.time(seconds, zone);
                }
                writer.write(values);
            }
        } finally {
            release();
        }
    }

    /** So many units of the last of some decimal places. Printing a double would take longer than predicting it. */
    private static Object decimal(double units, int places) {
        long rounded = (long) Math.rint(units);
        return Double.isNaN(units)
                ? (Object) Double.NaN
                : rounded == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(rounded, places);
    }

    private void release() {
        cells.close();
        tides.close();
    }
}
