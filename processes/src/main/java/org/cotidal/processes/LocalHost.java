package org.cotidal.processes;

import java.nio.file.Path;
import java.util.Optional;
import org.cotidal.formats.store.ModelStore;

/** A user's own machine, where the file system's permissions are the only rights. */
public record LocalHost(ModelStore store) implements Host {
    @Override
    public Optional<Path> dataFolder() {
        return Optional.empty();
    }

    @Override
    public boolean mayEdit() {
        return true;
    }

    @Override
    public boolean mayRead(String model) {
        return true;
    }
}
