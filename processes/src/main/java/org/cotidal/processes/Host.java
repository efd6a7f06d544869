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

    /** Whether a caller who may not edit may query this model. */
    boolean mayRead(String model);

    /** What serves models as layers; empty where there is no map server. */
    default Optional<Publisher> publisher() {
        return Optional.empty();
    }
}
