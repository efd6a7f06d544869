package org.cotidal.geoserver;

import java.nio.file.Path;
import java.util.Optional;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.processes.Access;
import org.cotidal.processes.Host;
import org.geoserver.platform.GeoServerResourceLoader;

/** GeoServer as the host of the processes. It checks rights itself, because the catalog does not. */
final class ServerHost implements Host {
    private final ModelStore store;

    ServerHost(GeoServerResourceLoader dataDirectory) {
        String home = System.getProperty("COTIDAL_HOME", System.getenv("COTIDAL_HOME"));
        store = new ModelStore(
                home == null || home.isBlank()
                        ? dataDirectory.getBaseDirectory().toPath().resolve("cotidal")
                        : Path.of(home));
    }

    void install() {
        Access.install(this);
    }

    void uninstall() {
        Access.install(null);
    }

    @Override
    public ModelStore store() {
        return store;
    }

    @Override
    public Optional<Path> dataFolder() {
        return Optional.of(store.home().resolve("data"));
    }

    @Override
    public boolean mayEdit() {
        return Caller.isEditor() && Caller.usesWps();
    }

    @Override
    public boolean mayRead(String model) {
        return Caller.isEditor();
    }
}
