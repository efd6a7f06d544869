package org.cotidal.processes;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.processes.internal.input.TimeSteps;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:Publish} process. */
@DescribeProcess(
        title = "Publish a model",
        description =
                "Serves a stored model through WMS and WCS: creates the workspace, and a store, a layer and styles"
                        + " for each quantity. Calling it again redraws them and empties their tile caches. It also publishes"
                        + " points with constants as a layer.")
public final class PublishProcess {
    @DescribeResult(
            name = "result",
            description =
                    "JSON: the layers, with their styles, bands and WMS and WCS addresses; and the layer of land.")
    public Report execute(
            @DescribeParameter(name = "model", min = 0, description = "The name of a stored model.") @Nullable
                    String model,
            @DescribeParameter(
                            name = "workspace",
                            defaultValue = "tides",
                            description = "The workspace of the layers; it is created if need be. A warning says when"
                                    + " it opens a published model to more readers.")
                    String workspace,
            Choice choice,
            GridOptions grid,
            @DescribeParameter(
                            name = "features",
                            min = 0,
                            description = "Points to publish instead of a model, such as the result of AnalyzeTracks.")
                    @Nullable
                    SimpleFeatureCollection features,
            @DescribeParameter(name = "name", min = 0, description = "The name of the layer of those points.") @Nullable
                    String name,
            Access access,
            Progress progress) {
        Publisher publisher = access.publisher("Publishing")
                .orElseThrow(() -> new InputException("Publish needs GeoServer: call it there, through WPS. Here, Grid"
                        + " writes the same grids as files."));
        if (model != null && features == null) {
            Coastline coastline = grid.coastline().read(access, progress.silent());
            ModelClaim claim = access.claimStored(model);
            try (claim;
                    StoredModel stored = access.open(model);
                    LoadInputs.Opened load = grid.load().open(stored, access, progress.silent())) {
                Publisher.Request request = choice.request(workspace.strip(), grid, coastline, load.tide());
                return new Report(publisher.publish(stored, request, progress));
            }
        }
        if (model != null || features == null || name == null) {
            throw new InputException("model: give either the name of a stored model, or features and a name for them.");
        }
        ModelClaim claim = access.claim(name, true);
        try (claim) {
            if (access.models().contains(name)) {
                throw new InputException("name: '" + name + "' is the name of a model. Give the points another.");
            }
            return new Report(publisher.publish(name, workspace.strip(), features, progress));
        }
    }

    /** The inputs that choose a model's layers. */
    record Choice(
            @DescribeParameter(
                    name = "quantities",
                    min = 0,
                    description =
                            "Quantities as Grid names them, or 'gauges', separated by commas; or 'all',"
                                    + " which has every datum and every quantity of the currents that the model gives."
                                    + " By default the model's waves, surfaces and gauges, and with currents spring_speed and M2_current.")
            @Nullable
            String quantities,

            @DescribeParameter(
                    name = "relativeTo",
                    defaultValue = "msl",
                    description =
                            "What the tide's height and the datums are counted from: msl, a tidal datum such as"
                                    + " mllw, ellipsoid, or cd or land where the model is tied to them. It ends the layers' names.")
            Datum relativeTo,

            @DescribeParameter(
                    name = "start",
                    min = 0,
                    description = "Adds a layer of the tide's height with a TIME dimension, from this time (UTC)."
                            + " A model with currents gets one of its speed too, unless quantities leaves that out.")
            @Nullable
            Instant start,

            @DescribeParameter(
                    name = "end",
                    min = 0,
                    description = "The last time of those layers; by default a day after the start.")
            @Nullable
            Instant end,

            @DescribeParameter(
                    name = "step",
                    defaultValue = "1h",
                    description = "The interval between their times: minutes, or such as 30m, 1h or PT1H.")
            String step,

            @DescribeParameter(
                    name = "replace",
                    defaultValue = "false",
                    description = "Whether to remove the model's other layers from the workspace."
                            + " Otherwise they are redrawn too.")
            Boolean replace,

            @DescribeParameter(
                    name = "land",
                    defaultValue = "true",
                    description = "Whether to publish the land too, as a vector layer to lay over the others.")
            Boolean land) {
        Publisher.Request request(String workspace, GridOptions grid, @Nullable Coastline coastline, LoadTide load) {
            if (start == null && end != null) {
                throw new InputException("start: the layer of the tide's height needs a start as well as an end.");
            }
            Publisher.Period time = start == null
                    ? null
                    : Publisher.Period.of(
                            start, end != null ? end : start.plus(Duration.ofDays(1)), TimeSteps.parse(step));
            List<String> asked =
                    quantities == null ? List.of() : List.of(quantities.strip().split("[\\s,;]+"));
            return new Publisher.Request(
                    workspace, asked, grid.request(), relativeTo, time, replace, coastline, land, grid.level(), load);
        }
    }
}
