package org.cotidal.processes;

import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.Coast;
import org.cotidal.formats.store.StoredModel;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The input that sets a regional model into a global one, for its load tide. */
record LoadInputs(
        @DescribeParameter(
                name = "globalModel",
                min = 0,
                description = "A stored global model, which gives the tide outside a regional one. The load tide"
                        + " needs it, since it comes from the whole ocean.")
        @Nullable
        String globalModel) {

    /** A model's load tide, which holds the global model open. */
    record Opened(LoadTide tide, @Nullable StoredModel global) implements AutoCloseable {
        /** Whether to use the load unasked. A global model that was named must serve, or be refused. */
        boolean isAvailable() {
            return global != null || tide.isKnown();
        }

        @Override
        public void close() {
            if (global != null) {
                global.close();
            }
        }
    }

    Opened open(TideModel model, Access access, Progress progress) {
        StoredModel global = globalModel == null ? null : access.open(globalModel.strip());
        if (global != null && global.model().constituents().isEmpty()) {
            global.close();
            throw new InputException("globalModel: '" + globalModel + "' has no tide.");
        }
        return new Opened(new LoadTide(model, global == null ? null : global.model(), Coast::land, progress), global);
    }
}
