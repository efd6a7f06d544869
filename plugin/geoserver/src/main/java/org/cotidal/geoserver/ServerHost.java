package org.cotidal.geoserver;

import java.nio.file.Path;
import java.util.Optional;
import org.cotidal.engine.Limit;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.processes.Access;
import org.cotidal.processes.Host;
import org.cotidal.processes.Publisher;
import org.geoserver.platform.GeoServerResourceLoader;

/** GeoServer as the host of the processes. It checks rights itself, because the catalog does not. */
final class ServerHost implements Host {
    /** GeoServer holds some 100 MB when idle, and needs room to draw maps in. */
    private static final long GEOSERVER_BYTES = 160L << 20;

    private final ModelStore store;
    private final LayerPublisher publisher;
    private final ServiceRights services;
    private final ForgeryGuard guard;

    ServerHost(ModelStore store, LayerPublisher publisher, ServiceRights services, ForgeryGuard guard) {
        this.store = store;
        this.publisher = publisher;
        this.services = services;
        this.guard = guard;
    }

    /** The store that {@code COTIDAL_HOME} names, or else the one in the data directory. */
    static ModelStore locateStore(GeoServerResourceLoader dataDirectory) {
        String home = System.getProperty("COTIDAL_HOME", System.getenv("COTIDAL_HOME"));
        return new ModelStore(
                home == null || home.isBlank()
                        ? dataDirectory.getBaseDirectory().toPath().resolve("cotidal")
                        : Path.of(home));
    }

    void install() {
        Limit.reserveHeap(GEOSERVER_BYTES);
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
        return Caller.isEditor() && Caller.usesWps() && guard.objection().isEmpty();
    }

    @Override
    public Optional<String> objection() {
        return Caller.isEditor() && Caller.usesWps() ? guard.objection() : Optional.empty();
    }

    @Override
    public boolean mayRead(String model) {
        return Caller.isEditor() || publisher.isWhollyReadable(model, layer -> true);
    }

    @Override
    public boolean mayQuery(String model) {
        return Caller.isEditor() || publisher.isWhollyReadable(model, services::mayQuery);
    }

    @Override
    public boolean mayDownload(String model) {
        return Caller.isEditor() || publisher.isWhollyReadable(model, services::mayDownload);
    }

    @Override
    public Optional<Publisher> publisher() {
        return Optional.of(publisher);
    }
}
