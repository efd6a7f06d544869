package org.cotidal.processes;

import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.StoredModel;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:Publish} process. */
@DescribeProcess(
        title = "Publish a model",
        description =
                "Serves a stored model through WMS and WCS: creates the workspace, and a store, a layer and styles"
                        + " for each quantity. Calling it again redraws them and empties their tile caches.")
public final class PublishProcess {
    @DescribeResult(
            name = "result",
            description = "JSON: the layers, with their styles, bands and WMS and WCS addresses.")
    public Report execute(
            @DescribeParameter(name = "model", description = "The name of a stored model.") String model,
            @DescribeParameter(
                            name = "workspace",
                            defaultValue = "tides",
                            description = "The workspace of the layers; it is created if need be.")
                    String workspace,
            @DescribeParameter(
                            name = "quantities",
                            min = 0,
                            description = "Quantities as Grid names them, separated by commas, or 'all'."
                                    + " By default the model's waves and surfaces.")
                    @Nullable
                    String quantities,
            @DescribeParameter(
                            name = "replace",
                            defaultValue = "false",
                            description = "Whether to remove the model's other layers from the workspace."
                                    + " Otherwise they are redrawn too.")
                    Boolean replace,
            GridOptions grid,
            Access access,
            Progress progress) {
        Publisher publisher = access.publisher("Publishing")
                .orElseThrow(() -> new InputException("Publish needs GeoServer: call it there, through WPS. Here, Grid"
                        + " writes the same grids as files."));
        List<String> asked =
                quantities == null ? List.of() : List.of(quantities.strip().split("[\\s,;]+"));
        ModelClaim claim = access.claimStored(model);
        try (claim;
                StoredModel stored = access.open(model)) {
            return new Report(publisher.publish(
                    stored, new Publisher.Request(workspace.strip(), asked, grid.request(), replace), progress));
        }
    }
}
