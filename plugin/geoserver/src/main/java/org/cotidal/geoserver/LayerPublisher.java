package org.cotidal.geoserver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.geoserver.Editions.Edition;
import org.cotidal.processes.Publisher;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.platform.ContextLoadedEvent;
import org.springframework.context.ApplicationListener;

/** Publishes models as stock stores: draws a new edition beside the one being served, then switches the catalog to it. */
final class LayerPublisher implements Publisher, ApplicationListener<ContextLoadedEvent> {
    private static final Logger LOG = Logger.getLogger(LayerPublisher.class.getName());

    /** How long requests that began before a switch have to open the old grids and to store their tiles. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final Editions editions;
    private final CatalogEditor catalog;
    private final LayerRights rights;

    LayerPublisher(ModelStore store, CatalogEditor catalog, LayerRights rights) {
        this.editions = new Editions(store.home());
        this.catalog = catalog;
        this.rights = rights;
    }

    @Override
    public Outcome publish(StoredModel stored, Request request, Progress progress) {
        catalog.checkWorkspace(request.workspace());
        Publication publication = new Publication(stored.name(), request.workspace());
        try {
            List<LayerSpec> published = published(publication);
            TideModel model = stored.model();
            LayerPlanner planner = new LayerPlanner(model, request, published);
            checkFree(publication, planner.plans());
            try {
                Edition edition = editions.create(publication);
                draw(
                        new LayerDrawer(publication, model, request.grid(), edition.folder()),
                        planner.plans(),
                        edition,
                        progress);
                switchTo(publication, edition, planner.plans());
                if (!published.isEmpty()) {
                    LockSupport.parkNanos(GRACE.toNanos());
                    catalog.forgetPictures(publication);
                }
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                recoverOrLog(publication);
                throw e;
            }
            editions.sweep(publication);
            return new Outcome(
                    stored.name(), request.workspace(), describe(publication, layer -> true), planner.warnings());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Model '" + stored.name() + "' could not be published: " + e.getMessage(), e);
        }
    }

    @Override
    public List<Layer> layers(String model) {
        List<Layer> layers = new ArrayList<>();
        for (Publication publication : publications(model)) {
            layers.addAll(describe(publication, layer -> Caller.isEditor() || rights.mayRead(layer)));
        }
        return layers;
    }

    /** Whether there is a workspace in which the caller may read every layer of this model. */
    boolean isWhollyReadable(String model) {
        return publications(model).stream().map(catalog::entries).anyMatch(own -> {
            List<LayerInfo> layers = own.stores().keySet().stream()
                    .flatMap(name -> own.layer(name).stream())
                    .toList();
            return !layers.isEmpty() && layers.stream().allMatch(rights::mayRead);
        });
    }

    @Override
    public List<String> remove(String model) {
        List<String> names = layers(model).stream().map(Layer::name).toList();
        try {
            for (Publication publication : publications(model)) {
                catalog.exclusively(() -> {
                    for (Edition edition : editions.all(publication)) {
                        edition.retire();
                    }
                    catalog.keepOnly(publication, List.of());
                });
                editions.sweep(publication);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The layers of '" + model + "' could not be removed: " + e.getMessage(), e);
        }
        return names;
    }

    /** Undoes or completes whatever was under way when the server last stopped. */
    @Override
    public void onApplicationEvent(ContextLoadedEvent event) {
        try {
            editions.publications().forEach(this::recoverOrLog);
        } catch (IOException e) {
            LOG.log(Level.SEVERE, "Cotidal cannot list its published layers", e);
        }
    }

    private static void draw(LayerDrawer drawer, List<LayerPlan> plans, Edition edition, Progress progress)
            throws IOException {
        List<LayerSpec> layers = new ArrayList<>();
        double share = 0.9 / plans.size();
        for (LayerPlan plan : plans) {
            progress.checkCancelled();
            layers.add(drawer.draw(plan, progress.part(layers.size() * share, (layers.size() + 1) * share)));
        }
        // The last moment to cancel: a listener may throw, so none is called once the catalog starts to change.
        progress.report(0.95, "Updating the catalog");
        progress.checkCancelled();
        edition.seal(layers);
    }

    private void switchTo(Publication publication, Edition edition, List<LayerPlan> plans) throws IOException {
        catalog.exclusively(() -> {
            checkFree(publication, plans);
            catalog.checkRoom(plans.size());
            catalog.enter(publication, edition);
            edition.makeCurrent();
            catalog.keepOnly(publication, edition.layers());
        });
    }

    private void checkFree(Publication publication, List<LayerPlan> plans) {
        List<String> layers = new ArrayList<>();
        List<String> styles = new ArrayList<>();
        for (LayerPlan plan : plans) {
            String layer = publication.layerName(plan.quantity());
            layers.add(layer);
            plan.themes().forEach(theme -> styles.add(plan.styleName(layer, theme)));
        }
        catalog.checkFree(publication, layers, styles);
    }

    /** A failure here leaves the stale editions in place, so the next start tries again. */
    private void recoverOrLog(Publication publication) {
        try {
            boolean touched = false;
            for (Edition stale : editions.stale(publication)) {
                touched |= !stale.layers().isEmpty();
            }
            if (touched) {
                Optional<Edition> current = editions.current(publication);
                catalog.exclusively(() -> {
                    if (current.isPresent()) {
                        catalog.enter(publication, current.get());
                    }
                    catalog.keepOnly(
                            publication, current.isPresent() ? current.get().layers() : List.of());
                });
                catalog.forgetPictures(publication);
            }
            editions.sweep(publication);
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.SEVERE, e, () -> "Cotidal could not restore the layers of " + publication);
        }
    }

    /** The layers of the current edition, but for those that an administrator has removed. */
    private List<LayerSpec> published(Publication publication) throws IOException {
        Optional<Edition> current = editions.current(publication);
        OwnEntries own = catalog.entries(publication);
        return current.isEmpty()
                ? List.of()
                : current.get().layers().stream()
                        .filter(layer -> own.layer(layer.name()).isPresent())
                        .toList();
    }

    private List<Layer> describe(Publication publication, Predicate<LayerInfo> shown) {
        OwnEntries own = catalog.entries(publication);
        List<Layer> layers = new ArrayList<>();
        try {
            for (LayerSpec spec : published(publication)) {
                own.coverage(spec.name()).ifPresent(coverage -> own.layer(spec.name())
                        .filter(shown)
                        .ifPresent(layer -> layers.add(LayerListing.describe(spec, own, coverage, layer))));
            }
        } catch (IOException e) {
            LOG.log(Level.WARNING, e, () -> "Cotidal cannot read the list of layers of " + publication);
        }
        return layers;
    }

    private List<Publication> publications(String model) {
        try {
            return editions.publications(model);
        } catch (IOException e) {
            throw new UncheckedIOException("The published layers cannot be listed: " + e.getMessage(), e);
        }
    }
}
