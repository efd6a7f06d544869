package org.cotidal.processes;

import java.nio.file.Path;
import java.util.Optional;
import org.cotidal.formats.store.ModelStore;

/** Where the processes run, a server or a terminal: it has the store, and knows what the present caller may do. */
public interface Host {
    ModelStore store();

    /** The folder that file inputs are confined to; empty when they may name any file. */
    Optional<Path> dataFolder();

    /** Whether the caller may write models and read the host's files. */
    boolean mayEdit();

    /** A sentence for a caller who has the role to edit, but whose request may not use it. */
    default Optional<String> objection() {
        return Optional.empty();
    }

    /** Whether a caller who may not edit may know of this model. */
    boolean mayRead(String model);

    /** Whether a caller who may read this model may also ask for its values at places. */
    default boolean mayQuery(String model) {
        return true;
    }

    /** Whether a caller who may read this model may also have its whole fields, as grids or as coefficients. */
    default boolean mayDownload(String model) {
        return true;
    }

    /** What serves models as layers; empty where there is no map server. */
    default Optional<Publisher> publisher() {
        return Optional.empty();
    }
}
