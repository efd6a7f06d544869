package org.cotidal.processes;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.formats.store.StoredModel;

/** A map server's side of publishing. Whoever changes a model's layers holds the claim on that model meanwhile. */
public interface Publisher {
    /** Creates or updates the layers of a model in a workspace: all of them, or on failure none. */
    Outcome publish(StoredModel model, Request request, Progress progress);

    /** The layers of a model, in every workspace, that the caller may read. */
    List<Layer> layers(String model);

    /** Removes all that was published of a model, and returns the names that its layers had. */
    List<String> remove(String model);

    /**
     * What to publish.
     *
     * @param quantities as {@code Grid} names them; empty for the model's waves and surfaces
     * @param replace whether layers that were published earlier are removed, rather than redrawn
     */
    record Request(String workspace, List<String> quantities, GridRequest grid, boolean replace) {}

    /** The result of {@code Publish}. */
    record Outcome(String model, String workspace, List<Layer> layers, List<String> warnings) {}

    /**
     * A layer, and working requests for it.
     *
     * @param name with its workspace
     * @param styles the default first
     * @param bbox west, south, east, north
     */
    record Layer(
            String name,
            String title,
            String quantity,
            List<String> styles,
            List<Band> bands,
            List<Double> bbox,
            String wms,
            String wcs,
            String legend,
            String preview) {}

    /** A band, as GetFeatureInfo and WCS name it. */
    record Band(String name, String unit) {}
}
