package org.cotidal.geoserver;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.geoserver.GeoServerConfigurationLock;
import org.geoserver.catalog.CascadeDeleteVisitor;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.NamespaceInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.StoreInfo;
import org.geoserver.catalog.StyleInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.jspecify.annotations.Nullable;

/** Makes the catalog show one edition of a publication, or none, and touches nothing that it did not create. */
final class CatalogEditor {
    private static final Pattern WORKSPACE = Pattern.compile("[A-Za-z][A-Za-z0-9_.-]{0,62}[A-Za-z0-9]|[A-Za-z]");

    /** A workspace's name is also a path on the server, where these are taken. */
    private static final Set<String> RESERVED = Set.of(
            "cotidal",
            "csw",
            "default",
            "gwc",
            "kml",
            "ogc",
            "openlayers",
            "openlayers3",
            "ows",
            "rest",
            "schemas",
            "styles",
            "wcs",
            "web",
            "wfs",
            "wms",
            "wps",
            "www");

    /** GeoServer cuts a configuration file short if the disk fills while it is saved. This is ample for one layer's. */
    private static final long BYTES_PER_LAYER = 256 << 10;

    private final Catalog catalog;
    private final GeoServerConfigurationLock lock;
    private final TileCaches tiles;
    private final LayerRights rights;

    CatalogEditor(Catalog catalog, GeoServerConfigurationLock lock, TileCaches tiles, LayerRights rights) {
        this.catalog = catalog;
        this.lock = lock;
        this.tiles = tiles;
        this.rights = rights;
    }

    /** A change to the catalog. */
    @FunctionalInterface
    interface Change {
        void run() throws IOException;
    }

    /** Runs a change while the web interface, REST and other publications wait. Maps are served meanwhile. */
    synchronized void exclusively(Change change) throws IOException {
        if (!lock.tryLock(GeoServerConfigurationLock.LockType.WRITE)) {
            throw new InputException("GeoServer's configuration is being changed by someone else. Try again.");
        }
        try {
            change.run();
        } finally {
            lock.unlock();
        }
    }

    OwnEntries entries(Publication publication) {
        return OwnEntries.find(catalog, publication);
    }

    void checkWorkspace(String name) {
        WorkspaceInfo existing = WORKSPACE.matcher(name).matches() ? workspace(name) : null;
        if (!WORKSPACE.matcher(name).matches()
                || (existing == null && RESERVED.contains(name.toLowerCase(Locale.ROOT)))) {
            throw new InputException(
                    "workspace: '" + name + "' cannot name a workspace. Use up to 64 letters, digits,"
                            + " '_', '-' and '.', starting with a letter, and none of GeoServer's own paths such as wms or web.");
        }
        if (existing != null && !rights.mayRead(existing)) {
            throw new InputException("workspace: you may not read '" + name + "', and so may not publish in it.");
        }
    }

    /** Refuses names that something else has. */
    void checkFree(Publication publication, List<String> layers, List<String> styles) {
        String workspace = publication.workspace();
        if (workspace(workspace) == null) {
            return;
        }
        OwnEntries own = entries(publication);
        for (String name : layers) {
            if (!own.stores().containsKey(name) && catalog.getStoreByName(workspace, name, StoreInfo.class) != null) {
                throw taken("store", workspace, name);
            }
            if (own.resource(name).isEmpty()
                    && (catalog.getResourceByName(workspace, name, ResourceInfo.class) != null
                            || catalog.getLayerGroupByName(workspace, name) != null)) {
                throw taken("layer", workspace, name);
            }
        }
        for (StyleInfo style : catalog.getStylesByWorkspace(workspace)) {
            for (String name : styles) {
                if (!own.owns(style)
                        && (name.equals(style.getName())
                                || LayerSpec.styleFile(name).equalsIgnoreCase(style.getFilename()))) {
                    throw taken("style", workspace, style.getName());
                }
            }
        }
    }

    void checkRoom(int layers) throws IOException {
        if (catalog.getResourceLoader().getBaseDirectory().getUsableSpace() < BYTES_PER_LAYER * layers) {
            throw new IOException("No space left in GeoServer's data directory");
        }
    }

    /**
     * Adds or updates an edition's layers. Those that it lacks stay, so that the step can be undone.
     *
     * <p>GeoServer's file sandbox lets only administrators point a store at a file outside a workspace's own folder.
     * These files are Cotidal's, at paths that no caller chooses, so their stores are entered in that role. A sandbox
     * that binds administrators too is obeyed: see {@link Editions#create}.
     */
    void enter(Publication publication, Editions.Edition edition) throws IOException {
        Caller.asAdministrator(() -> enterLayers(publication, edition));
    }

    private void enterLayers(Publication publication, Editions.Edition edition) throws IOException {
        LayerEntries entries =
                new LayerEntries(entries(publication), createWorkspace(publication.workspace()), edition.folder());
        for (LayerSpec layer : edition.layers()) {
            LayerInfo entered = entries.enter(layer);
            if (layer.subject().time() != null) {
                tiles.cacheByTime(entered);
            }
        }
    }

    /** Removes the publication's other entries, and then its workspace if that was made here and is empty. */
    void keepOnly(Publication publication, List<LayerSpec> kept) throws IOException {
        OwnEntries own = entries(publication);
        kept.forEach(layer -> own.stores().remove(layer.name()));
        kept.forEach(layer -> layer.styles().forEach(own.styles()::remove));
        for (StyleInfo style : own.styles().values()) {
            // First, or GeoServer keeps a backup of it.
            catalog.getResourcePool().deleteStyle(style, true);
        }
        CascadeDeleteVisitor remover = new CascadeDeleteVisitor(catalog);
        rights.keepingRules(() -> {
            own.stores().values().forEach(store -> store.accept(remover));
            own.styles().values().forEach(remover::visit);
            WorkspaceInfo workspace = workspace(publication.workspace());
            if (workspace != null
                    && workspace.getMetadata().get(Publication.KEY) != null
                    && isEmpty(publication.workspace())) {
                remover.visit(workspace);
            }
        });
    }

    /** Removes the files of entries that were cut short by a crash, and that GeoServer therefore did not load. */
    void discardTraces(Publication publication, List<LayerSpec> abandoned) {
        String workspace = publication.workspace();
        String folder = "workspaces/" + workspace + "/";
        Set<String> inUse = new HashSet<>();
        for (StyleInfo style :
                workspace(workspace) == null ? List.<StyleInfo>of() : catalog.getStylesByWorkspace(workspace)) {
            inUse.add(style.getName() + ".xml");
            inUse.add(style.getFilename());
        }
        for (LayerSpec layer : abandoned) {
            if (workspace(workspace) == null
                    || catalog.getStoreByName(workspace, layer.name(), StoreInfo.class) == null) {
                catalog.getResourceLoader().remove(folder + layer.name());
            }
            layer.styles().stream()
                    .flatMap(style -> Stream.of(style + ".xml", LayerSpec.styleFile(style)))
                    .filter(file -> !inUse.contains(file))
                    .forEach(file -> catalog.getResourceLoader().remove(folder + "styles/" + file));
        }
    }

    /** Drops the open readers and cached tiles of a publication's layers, and of the layer groups that show them. */
    void forgetPictures(Publication publication) {
        OwnEntries own = entries(publication);
        own.stores().forEach((name, store) -> {
            if (store instanceof CoverageStoreInfo grids) {
                catalog.getResourcePool().clear(grids);
            }
            own.layer(name).ifPresent(tiles::empty);
        });
    }

    private boolean isEmpty(String workspace) {
        return catalog.getStoresByWorkspace(workspace, StoreInfo.class).isEmpty()
                && catalog.getStylesByWorkspace(workspace).isEmpty()
                && catalog.getLayerGroupsByWorkspace(workspace).isEmpty();
    }

    /** The catalog takes "default" to mean whichever workspace is the default. */
    private @Nullable WorkspaceInfo workspace(String name) {
        WorkspaceInfo found = catalog.getWorkspaceByName(name);
        return found != null && name.equals(found.getName()) ? found : null;
    }

    private WorkspaceInfo createWorkspace(String name) {
        if (workspace(name) == null) {
            WorkspaceInfo workspace = catalog.getFactory().createWorkspace();
            workspace.setName(name);
            workspace.getMetadata().put(Publication.KEY, "created");
            catalog.add(workspace);
        }
        if (catalog.getNamespaceByPrefix(name) == null) {
            NamespaceInfo namespace = catalog.getFactory().createNamespace();
            namespace.setPrefix(name);
            namespace.setURI("urn:cotidal:" + name);
            catalog.add(namespace);
        }
        return catalog.getWorkspaceByName(name);
    }

    private static InputException taken(String kind, String workspace, String name) {
        return new InputException("The " + kind + " '" + workspace + ":" + name + "' exists, and was not published from"
                + " this model. Rename it, or publish in another workspace.");
    }
}
