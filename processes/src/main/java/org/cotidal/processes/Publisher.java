package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.prediction.Level;
import org.cotidal.formats.store.StoredModel;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** A map server's side of publishing. Whoever changes a name's layers holds the store's claim on that name meanwhile. */
public interface Publisher {
    /** Creates or updates the layers of a model in a workspace: all of them, or on failure none. */
    Outcome publish(StoredModel model, Request request, Progress progress);

    /** Creates or updates one layer of points, under a name that no model has. */
    Outcome publish(String name, String workspace, SimpleFeatureCollection points, Progress progress);

    /** Every name that has layers, sorted. */
    List<String> names();

    /** The layers of a name, in every workspace, that the caller may read. */
    List<Layer> layers(String name);

    /** A layer of a model's land that the caller may read. */
    default Optional<Layer> land(String model) {
        return Optional.empty();
    }

    /** Whether any of those {@link #layers} was drawn from another version of the model than this. */
    default boolean isStale(StoredModel model) {
        return false;
    }

    /** Removes all that was published under a name, and returns the names that its layers had. */
    List<String> remove(String name);

    /**
     * What to publish of a model.
     *
     * @param quantities as {@code Grid} names them, or {@code gauges}; empty for the model's waves, surfaces and gauges
     * @param zero what those of them that are tide heights or tidal datums are counted from
     * @param time the steps of the layers of the tide's height and stream, if they are wanted
     * @param replace whether layers that were published earlier are removed, rather than redrawn
     * @param coastline the user's own; null for the best that there is for the model
     * @param land whether a layer of land is published too
     * @param level that of the currents
     * @param load the load tide of the model; null if no layer can be made of it
     */
    record Request(
            String workspace,
            List<String> quantities,
            GridRequest grid,
            Datum zero,
            @Nullable Period time,
            boolean replace,
            @Nullable Coastline coastline,
            boolean land,
            CurrentLevel level,
            @Nullable LoadTide load) {
        /** @deprecated Give a {@link Datum}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester")
        public Request(
                String workspace,
                List<String> quantities,
                GridRequest grid,
                Level relativeTo,
                @Nullable Period time,
                boolean replace) {
            this(workspace, quantities, grid, relativeTo.datum(), time, replace, null, true, CurrentLevel.MEAN, null);
        }

        /** @deprecated {@link #zero} tells the other datums from mean sea level. */
        @Deprecated
        public Level relativeTo() {
            return zero == Datum.ELLIPSOID ? Level.ELLIPSOID : Level.MSL;
        }
    }

    /** Evenly spaced instants, the first and last included, in ISO 8601 as a WMS dimension gives them. */
    record Period(String start, String end, String step) {
        static Period of(Instant start, Instant end, Duration step) {
            if (end.isBefore(start)) {
                throw new InputException("end: " + end + " is before the start, " + start + ".");
            }
            if (!start.equals(start.truncatedTo(ChronoUnit.SECONDS)) || step.toMillisPart() != 0) {
                throw new InputException("start, step: a layer's times are whole seconds.");
            }
            if (start.isBefore(Instant.parse("1600-01-01T00:00:00Z"))
                    || end.isAfter(Instant.parse("9999-01-01T00:00:00Z"))) {
                throw new InputException("start, end: a layer's times lie between the years 1600 and 9999.");
            }
            long steps = Duration.between(start, end).dividedBy(step);
            Limit.TIME_STEPS.check(steps + 1.0, "start, end, step");
            return new Period(
                    start.toString(), start.plus(step.multipliedBy(steps)).toString(), step.toString());
        }

        public List<Instant> instants() {
            Instant last = Instant.parse(end);
            return Stream.iterate(
                            Instant.parse(start), time -> !time.isAfter(last), time -> time.plus(Duration.parse(step)))
                    .toList();
        }
    }

    /** The result of {@code Publish}. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Outcome(
            String model,
            String workspace,
            List<Layer> layers,
            @Nullable Layer land,
            List<String> warnings) {
        public Outcome(String model, String workspace, List<Layer> layers, List<String> warnings) {
            this(model, workspace, layers, null, warnings);
        }
    }

    /**
     * A layer, and working requests for it. A grid has {@code wcs}, and points, gauges and land have {@code wfs}.
     *
     * @param name with its workspace
     * @param styles the default first
     * @param bbox west, south, east, north
     * @param meanAmplitude of a wave over its cells, in metres
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Layer(
            String name,
            String title,
            String quantity,
            List<String> styles,
            List<Band> bands,
            List<Double> bbox,
            @Nullable Period time,
            String wms,
            @Nullable String wcs,
            @Nullable String wfs,
            String legend,
            String preview,
            @Nullable Double meanAmplitude) {
        public Layer(
                String name,
                String title,
                String quantity,
                List<String> styles,
                List<Band> bands,
                List<Double> bbox,
                @Nullable Period time,
                String wms,
                @Nullable String wcs,
                @Nullable String wfs,
                String legend,
                String preview) {
            this(name, title, quantity, styles, bands, bbox, time, wms, wcs, wfs, legend, preview, null);
        }
    }

    /** A band, as GetFeatureInfo and WCS name it. */
    record Band(String name, String unit) {}
}
