package org.cotidal.geoserver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.geoserver.Editions.Edition;
import org.cotidal.processes.Publisher;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.ows.Request;
import org.geoserver.platform.ContextLoadedEvent;
import org.geotools.data.simple.SimpleFeatureCollection;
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
        TideModel model = stored.model();
        LayerPlanner planner = new LayerPlanner(model, request, published(publication));
        List<String> layers = new ArrayList<>();
        List<String> styles = new ArrayList<>();
        for (LayerPlan plan : planner.plans()) {
            String layer = publication.layerName(plan.subject());
            layers.add(layer);
            plan.themes().forEach(theme -> styles.add(plan.styleName(layer, theme)));
        }
        if (request.land()) {
            layers.add(publication.layerName(Subject.LAND));
            styles.add(publication.layerName(Subject.LAND));
        }
        catalog.checkFree(publication, layers, styles);
        publish(publication, progress, (folder, part) -> new LayerDrawer(publication, model, request, folder)
                .draw(planner.plans(), part));
        Layer land = describe(publication, true).stream().findFirst().orElse(null);
        return new Outcome(stored.name(), request.workspace(), describe(publication), land, planner.warnings());
    }

    @Override
    public Outcome publish(String name, String workspace, SimpleFeatureCollection points, Progress progress) {
        catalog.checkWorkspace(workspace);
        Publication publication = new Publication(name, workspace);
        publish(publication, progress, (folder, part) -> List.of(new PointsDrawer(name, folder).draw(points, part)));
        return new Outcome(name, workspace, describe(publication), List.of());
    }

    @Override
    public List<String> names() {
        return editions.models();
    }

    @Override
    public List<Layer> layers(String name) {
        return editions.publications(name).stream()
                .flatMap(publication -> describe(publication).stream())
                .toList();
    }

    /** Whether there is a workspace in which the caller may read every grid that was published from this model. */
    boolean isWhollyReadable(String model) {
        return editions.publications(model).stream().map(catalog::entries).anyMatch(own -> {
            List<LayerInfo> layers = own.stores().keySet().stream()
                    .flatMap(name -> own.layer(name).stream())
                    .filter(layer -> layer.getResource() instanceof CoverageInfo)
                    .toList();
            return !layers.isEmpty() && layers.stream().allMatch(rights::mayRead);
        });
    }

    @Override
    public List<String> remove(String model) {
        List<String> names = layers(model).stream().map(Layer::name).toList();
        try {
            for (Publication publication : editions.publications(model)) {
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
            editions.models().forEach(model -> editions.publications(model).forEach(this::recoverOrLog));
        } catch (UncheckedIOException e) {
            LOG.log(Level.SEVERE, "Cotidal cannot list its published layers", e);
        }
    }

    /** Writes the files of an edition's layers. */
    @FunctionalInterface
    private interface Drawing {
        List<LayerSpec> into(Path folder, Progress progress) throws IOException;
    }

    private void publish(Publication publication, Progress progress, Drawing drawing) {
        try {
            boolean served = editions.current(publication).isPresent();
            Edition edition = editions.create(publication);
            List<LayerSpec> layers = drawing.into(edition.folder(), progress.part(0, 0.9));
            // The last moment to cancel: a listener may throw, so none is called once the catalog starts to change.
            progress.report(0.95, "Updating the catalog");
            progress.checkCancelled();
            catalog.exclusively(() -> switchTo(publication, edition, layers));
            if (served) {
                LockSupport.parkNanos(GRACE.toNanos());
                catalog.forgetPictures(publication);
            }
            editions.sweep(publication);
        } catch (IOException e) {
            recoverOrLog(publication);
            throw new UncheckedIOException(
                    "'" + publication.model() + "' could not be published: " + e.getMessage(), e);
        } catch (RuntimeException | OutOfMemoryError e) {
            recoverOrLog(publication);
            throw e;
        }
    }

    private void switchTo(Publication publication, Edition edition, List<LayerSpec> layers) throws IOException {
        catalog.checkFree(
                publication,
                layers.stream().map(LayerSpec::name).toList(),
                layers.stream().flatMap(layer -> layer.styles().stream()).toList());
        catalog.checkRoom(layers.size());
        edition.seal(layers);
        try {
            catalog.enter(publication, edition);
        } catch (RuntimeException e) {
            throw new IOException("GeoServer's catalog refused it: " + e.getMessage(), e);
        }
        edition.makeCurrent();
        catalog.keepOnly(publication, layers);
    }

    /** A failure here leaves the stale editions in place, so the next start tries again. */
    private void recoverOrLog(Publication publication) {
        try {
            List<LayerSpec> abandoned = new ArrayList<>();
            for (Edition stale : editions.stale(publication)) {
                abandoned.addAll(stale.layers());
            }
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
            editions.sweep(publication);
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.SEVERE, e, () -> "Cotidal could not restore the layers of " + publication);
        }
    }

    /** The layers of the current edition, but for those that an administrator has removed. */
    private List<LayerSpec> published(Publication publication) {
        OwnEntries own = catalog.entries(publication);
        try {
            Optional<Edition> current = editions.current(publication);
            return current.isEmpty()
                    ? List.of()
                    : current.get().layers().stream()
                            .filter(layer -> own.layer(layer.name()).isPresent())
                            .toList();
        } catch (IOException e) {
            // Publishing again mends it, so it must not stand in the way of that.
            LOG.log(Level.WARNING, e, () -> "Cotidal cannot read the list of layers of " + publication);
            return List.of();
        }
    }

    private List<Layer> describe(Publication publication) {
        return describe(publication, false);
    }

    /** The land is listed apart, so that clients can take every layer of a model for one of its grids. */
    private List<Layer> describe(Publication publication, boolean land) {
        OwnEntries own = catalog.entries(publication);
        return published(publication).stream()
                .filter(spec -> spec.subject().equals(Subject.LAND) == land)
                .flatMap(spec -> own
                        .layer(spec.name())
                        .filter(layer -> Caller.isEditor() || rights.mayRead(layer))
                        .map(layer -> LayerListing.describe(spec, own, layer))
                        .stream())
                .toList();
    }
}
