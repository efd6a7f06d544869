package org.cotidal.geoserver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.cotidal.engine.InputException;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.geoserver.Editions.Edition;
import org.geoserver.config.impl.GeoServerLifecycleHandler;
import org.geoserver.platform.ContextLoadedEvent;
import org.springframework.context.ApplicationListener;

/**
 * Keeps the editions that this server's catalog uses, and clears away those that no server needs. Whoever sweeps or
 * recovers holds the store's claim on the name, so that what another server is drawing is never taken for a leftover.
 */
final class EditionKeeper implements ApplicationListener<ContextLoadedEvent>, GeoServerLifecycleHandler {
    private static final Logger LOG = Logger.getLogger(EditionKeeper.class.getName());

    private final ModelStore store;
    private final Editions editions;
    private final CatalogEditor catalog;

    EditionKeeper(ModelStore store, CatalogEditor catalog) {
        this.store = store;
        this.editions = new Editions(store.home());
        this.catalog = catalog;
        leaseAll();
    }

    Editions editions() {
        return editions;
    }

    /** Undoes or completes whatever was under way when a server last stopped. */
    @Override
    public void onApplicationEvent(ContextLoadedEvent event) {
        forEach(publication -> tidyIfIdle(publication, this::recover));
    }

    @Override
    public void beforeReload() {
        leaseAll();
    }

    /** The catalog is its reloader's to change, so what a crash left waits for a start or the next Publish. */
    @Override
    public void onReload() {
        forEach(publication -> tidyIfIdle(publication, idle -> {
            if (abandoned(idle).isEmpty()) {
                sweep(idle);
            }
        }));
    }

    @Override
    public void onReset() {}

    @Override
    public void onDispose() {}

    void sweep(Publication publication) {
        leaseServed(publication);
        editions.sweep(publication);
    }

    /** Puts the catalog back to the current edition. A failure here leaves the stale editions in place, so the next start tries again. */
    void recover(Publication publication) {
        try {
            List<LayerSpec> abandoned = abandoned(publication);
            if (!abandoned.isEmpty()) {
                Optional<Edition> current = editions.current(publication);
                catalog.exclusively(() -> {
                    if (current.isPresent()) {
                        catalog.enter(publication, current.get());
                    }
                    catalog.keepOnly(
                            publication, current.isPresent() ? current.get().layers() : List.of());
                    catalog.discardTraces(publication, abandoned);
                });
                catalog.forgetPictures(publication);
            }
            sweep(publication);
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.SEVERE, e, () -> "Cotidal could not restore the layers of " + publication);
        }
    }

    /** The layers of editions that were sealed, and then neither served to the end nor swept. */
    private List<LayerSpec> abandoned(Publication publication) {
        List<LayerSpec> layers = new ArrayList<>();
        try {
            for (Edition stale : editions.stale(publication)) {
                layers.addAll(stale.layers());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return layers;
    }

    private void tidyIfIdle(Publication publication, Consumer<Publication> tidying) {
        leaseServed(publication);
        if (editions.stale(publication).isEmpty()
                && editions.current(publication).isPresent()) {
            return;
        }
        try {
            ModelClaim claim = store.claim(publication.model(), true);
            try (claim) {
                tidying.accept(publication);
            }
        } catch (InputException busy) {
            LOG.log(Level.FINE, busy, () -> publication + " is being changed, and is left alone");
        }
    }

    /** Until the catalog is loaded, it may come to use any of them. */
    private void leaseAll() {
        forEach(publication -> editions.lease(publication, edition -> true));
    }

    private void leaseServed(Publication publication) {
        editions.lease(publication, catalog.entries(publication)::use);
    }

    /** No fault in one publication may keep the server from starting, or the others from their turn. */
    private void forEach(Consumer<Publication> action) {
        try {
            for (String model : editions.models()) {
                for (Publication publication : editions.publications(model)) {
                    try {
                        action.accept(publication);
                    } catch (UncheckedIOException e) {
                        LOG.log(Level.WARNING, e, () -> "Cotidal could not tidy the grids of " + publication);
                    }
                }
            }
        } catch (UncheckedIOException e) {
            LOG.log(Level.SEVERE, "Cotidal cannot list its published layers", e);
        }
    }
}
