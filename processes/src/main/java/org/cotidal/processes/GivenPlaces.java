package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.table.Table;
import org.cotidal.processes.internal.input.PointList;
import org.cotidal.processes.internal.output.KeptRows;
import org.jspecify.annotations.Nullable;

/**
 * The places to predict at.
 *
 * @param kept their own rows or features, with those that have no position; null if they did not come as such
 * @param unlike why their tables cannot be one layer, which does not matter to JSON and CSV
 */
record GivenPlaces(
        List<Station> stations,
        @Nullable KeptRows kept,
        @Nullable InputException unlike) {
    /** Those of whichever input was given. What reading them found is added to the warnings. */
    static GivenPlaces of(
            @Nullable String points,
            ObservationInputs observations,
            Access access,
            Progress progress,
            List<String> warnings) {
        if ((points != null) == observations.given()) {
            throw new InputException("Give the places to predict at in one of points, source, data and features.");
        }
        if (points != null) {
            return new GivenPlaces(PointList.parse(points), null, null);
        }
        try (Observations in = observations.open(access, progress)) {
            warnings.addAll(in.warningsOfPlaces());
            return of(in);
        }
    }

    static GivenPlaces of(Observations in) {
        List<Station> stations = in.places();
        List<Table> tables = in.tablesOfPlaces();
        if (tables.isEmpty()) {
            return new GivenPlaces(stations, null, null);
        }
        KeptRows kept;
        try {
            kept = new KeptRows(tables);
        } catch (InputException e) {
            return new GivenPlaces(stations, null, e);
        }
        in.forEachPlace((row, place) -> kept.add(row, place.lon(), place.lat()));
        return new GivenPlaces(stations, kept, null);
    }

    /** The prediction at these places, whose layer has their own features. */
    Prediction.Body with(PointsBody points) {
        return new Prediction.Body() {
            @Override
            public void writeJson(JsonGenerator json, ZoneId zone) throws IOException {
                points.writeJson(json, zone);
            }

            @Override
            public void writeCsv(OutputStream out, ZoneId zone, List<String> doubts) throws IOException {
                points.writeCsv(out, zone, doubts);
            }

            @Override
            public Layer layer(ZoneId zone) {
                if (unlike != null) {
                    throw unlike;
                }
                return kept == null ? points.layer(zone) : joined(kept, points, zone);
            }

            @Override
            public void release() {
                if (kept != null) {
                    kept.close();
                }
            }
        };
    }

    /** Each place's feature before each of its predicted ones; or once, before no values, if it has no position. */
    private static Layer joined(KeptRows kept, PointsBody points, ZoneId zone) {
        Layer own = kept.layer();
        Layer predicted = points.layer(zone);
        boolean repeats =
                points.request().times().length > 1 || points.request().extremes() != null;
        List<Field> fields = new ArrayList<>(own.schema().fields());
        fields.replaceAll(field -> repeats ? repeatable(field) : field);
        fields.addAll(predicted.schema().fields());
        int height = predicted.schema().names().indexOf("height");
        if (height >= 0) {
            fields.add(new Field("tide", Field.Type.REAL));
        }
        return Layer.of(own.schema().with(fields), List.of(), () -> new Layer.Cursor() {
            private final Iterator<KeptRows.Row> rows = kept.rows();
            private final Layer.Cursor places = own.features();
            private final Layer.Cursor tides = predicted.features();
            private @Nullable Feature place;
            private int point;
            private int left;

            @Override
            public @Nullable Feature next() {
                if (left == 0) {
                    place = places.next();
                    left = place == null || Double.isNaN(rows.next().lat()) ? 0 : points.featureCount(point++);
                }
                if (place == null) {
                    return null;
                }
                List<@Nullable Object> values = new ArrayList<>(place.values());
                if (left > 0) {
                    left--;
                    List<@Nullable Object> tide =
                            Objects.requireNonNull(tides.next()).values();
                    values.addAll(tide);
                    if (height >= 0) {
                        values.add(tide.get(height));
                    }
                }
                values.addAll(Collections.nCopies(fields.size() - values.size(), null));
                return new Feature(place.geometry(), values);
            }
        });
    }

    /** An identifier that repeats is an ordinary field, and GDAL would take one named {@code fid} for a key again. */
    private static Field repeatable(Field field) {
        return field.id() || field.type() == Field.Type.KEY
                ? new Field("place_" + field.name(), field.type().union(field.type()))
                : field;
    }
}
