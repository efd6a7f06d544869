package org.cotidal.processes;

import java.util.List;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.formats.store.ModelClaim;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:DeleteModel} process. */
@DescribeProcess(
        title = "Delete a model",
        description =
                "Deletes a stored model, and in GeoServer the layers, stores and styles that were published from it.")
public final class DeleteModelProcess {
    @DescribeResult(name = "result", description = "JSON: the model that was 'deleted', and its former 'layers'.")
    public Report execute(
            @DescribeParameter(name = "model", min = 0, description = "The name of the model, or of a layer of points.")
                    @Nullable
                    String model,
            @DescribeParameter(
                            name = "name",
                            min = 0,
                            description = "The same as 'model', by the name that FitModel gives it.")
                    @Nullable
                    String name,
            Access access) {
        Optional<Publisher> publisher = access.publisher("Deleting a model");
        String target = model != null ? model : name;
        if (target == null || (name != null && !name.equals(target))) {
            throw new InputException("model: give the name of one model. ListModels shows those there are.");
        }
        // Points have no model, and layers outlive one that was deleted without the server.
        try (ModelClaim claim =
                access.layers(target).isEmpty() ? access.claimStored(target) : access.claim(target, true)) {
            List<String> layers = publisher.map(server -> server.remove(target)).orElse(List.of());
            claim.delete();
            return new Report(new Deletion(target, layers));
        }
    }

    record Deletion(String deleted, List<String> layers) {}
}
