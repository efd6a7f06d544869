package org.cotidal.geoserver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.formats.store.internal.StoredDatums;
import org.cotidal.geoserver.Editions.Edition;
import org.cotidal.processes.Publisher;
import org.cotidal.processes.internal.map.LayerNote;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.ows.Request;
import org.geoserver.platform.GeoServerExtensions;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Publishes models as stock stores: draws a new edition beside the one being served, then switches the catalog to it. */
final class LayerPublisher implements Publisher {
    private static final Logger LOG = Logger.getLogger(LayerPublisher.class.getName());

    /** How long requests that began before a switch have to open the old grids and to store their tiles. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final EditionKeeper keeper;
    private final Editions editions;
    private final CatalogEditor catalog;
    private final LayerRights rights;

    LayerPublisher(EditionKeeper keeper, CatalogEditor catalog, LayerRights rights) {
        this.keeper = keeper;
        this.editions = keeper.editions();
        this.catalog = catalog;
        this.rights = rights;
    }

    @Override
    public Outcome publish(StoredModel stored, Request request, Progress progress) {
        catalog.checkWorkspace(request.workspace());
        Publication publication = new Publication(stored.name(), request.workspace());
        TideModel model = stored.model();
        List<ModelGauge> gauges =
                ModelGauge.within(Objects.requireNonNullElse(request.grid().box(), Box.WORLD), stored.history());
        DatumOptions datums = datums(stored, request, progress);
        LayerPlanner planner = new LayerPlanner(model, datums, !gauges.isEmpty(), request, published(publication));
        List<String> layers = new ArrayList<>();
        List<String> styles = new ArrayList<>();
        for (LayerPlan plan : planner.plans()) {
            String layer = publication.layerName(plan.subject());
            layers.add(layer);
            plan.themes().forEach(theme -> styles.add(plan.styleName(layer, theme)));
        }
        if (planner.withGauges()) {
            layers.add(publication.layerName(Subject.GAUGES));
            styles.add(publication.layerName(Subject.GAUGES));
        }
        if (request.land()) {
            layers.add(publication.layerName(Subject.LAND));
            styles.add(publication.layerName(Subject.LAND));
        }
        catalog.checkFree(publication, layers, styles);
        Drawing drawing = (edition, part) -> {
            edition.noteModel(stored);
            if (planner.plans().stream().flatMap(plan -> plan.themes().stream()).anyMatch(theme -> !theme.marks()
                    .isEmpty())) {
                LayerNote.keepModel(stored, edition.folder());
            }
            List<LayerSpec> drawn = new ArrayList<>(
                    new LayerDrawer(publication, model, datums, request, edition.folder()).draw(planner.plans(), part));
            if (planner.withGauges()) {
                drawn.add(new GaugesDrawer(gauges).draw(publication, edition.folder()));
            }
            return drawn;
        };
        List<String> warnings = new ArrayList<>(publish(publication, progress, drawing));
        warnings.addAll(planner.warnings());
        Layer land = describe(publication, true).stream().findFirst().orElse(null);
        return new Outcome(stored.name(), request.workspace(), describe(publication), land, warnings);
    }

    /** A model's epoch, and those of its ties that lie where it has a tide. */
    private static DatumOptions datums(StoredModel stored, Request request, Progress progress) {
        DatumOptions kept = StoredDatums.of(stored).options();
        TideModel model = stored.model();
        if (kept.ties().isEmpty() || model.constituents().isEmpty()) {
            return kept;
        }
        ModelSea sea = ModelSea.of(model, Coastlines.of(model, request.coastline()), true, true, null, 0.0);
        return new ModelDatums(sea, kept, progress).options();
    }

    @Override
    public Outcome publish(String name, String workspace, SimpleFeatureCollection points, Progress progress) {
        catalog.checkWorkspace(workspace);
        Publication publication = new Publication(name, workspace);
        List<String> warnings = publish(
                publication,
                progress,
                (edition, part) -> List.of(new PointsDrawer(name, edition.folder()).draw(points, part)));
        return new Outcome(name, workspace, describe(publication), warnings);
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

    @Override
    public Optional<Layer> land(String model) {
        return editions.publications(model).stream()
                .flatMap(publication -> describe(publication, true).stream())
                .findFirst();
    }

    @Override
    public boolean isStale(StoredModel model) {
        return editions.publications(model.name()).stream()
                .filter(publication -> editions.current(publication)
                        .filter(edition -> !edition.isDrawnFrom(model))
                        .isPresent())
                .anyMatch(publication -> !describe(publication).isEmpty());
    }

    /** Whether there is a workspace in which the caller may read, and is {@code offered}, every grid of this model. */
    boolean isWhollyReadable(String model, Predicate<LayerInfo> offered) {
        return entries(model).stream()
                .map(OwnEntries::grids)
                .anyMatch(layers -> !layers.isEmpty() && layers.stream().allMatch(offered.and(rights::mayRead)));
    }

    private List<OwnEntries> entries(String name) {
        return editions.publications(name).stream().map(catalog::entries).toList();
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
                keeper.sweep(publication);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The layers of '" + model + "' could not be removed: " + e.getMessage(), e);
        }
        return names;
    }

    /** Writes the files of an edition's layers. */
    @FunctionalInterface
    private interface Drawing {
        List<LayerSpec> into(Edition edition, Progress progress) throws IOException;
    }

    /** Returns a warning if more may now read the name. A name's first layers are meant to be read, and give none. */
    private List<String> publish(Publication publication, Progress progress, Drawing drawing) {
        List<OwnEntries> earlier = entries(publication.model());
        if (earlier.stream().allMatch(own -> own.stores().isEmpty())) {
            replaceEdition(publication, progress, drawing);
            return List.of();
        }
        Audience before = rights.audience(earlier);
        replaceEdition(publication, progress, drawing);
        return rights.audience(entries(publication.model())).widening(before, publication).stream()
                .toList();
    }

    private void replaceEdition(Publication publication, Progress progress, Drawing drawing) {
        try {
            boolean served = editions.current(publication).isPresent();
            Edition edition = editions.create(publication, sandbox());
            List<LayerSpec> layers = drawing.into(edition, progress.part(0, 0.9));
            // The last moment to cancel: a listener may throw, so none is called once the catalog starts to change.
            progress.report(0.95, "Updating the catalog");
            progress.checkCancelled();
            catalog.exclusively(() -> switchTo(publication, edition, layers));
            if (served) {
                LockSupport.parkNanos(GRACE.toNanos());
                catalog.forgetPictures(publication);
            }
            keeper.sweep(publication);
        } catch (IOException e) {
            keeper.recover(publication);
            throw new UncheckedIOException(
                    "'" + publication.model() + "' could not be published: " + e.getMessage(), e);
        } catch (RuntimeException | OutOfMemoryError e) {
            keeper.recover(publication);
            throw e;
        }
    }

    /** The sandbox that binds administrators too. Read as GeoServer reads it. */
    private static Optional<Path> sandbox() {
        return Optional.ofNullable(GeoServerExtensions.getProperty("GEOSERVER_FILESYSTEM_SANDBOX"))
                .map(Path::of);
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

    /** The land is listed apart, as it shows nothing of the tide. */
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
