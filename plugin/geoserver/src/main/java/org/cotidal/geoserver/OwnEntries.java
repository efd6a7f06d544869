package org.cotidal.geoserver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.StoreInfo;
import org.geoserver.catalog.StyleInfo;

/** The catalog's entries that carry a publication's mark, by the names they were made under. */
record OwnEntries(
        Catalog catalog, Publication publication, Map<String, StoreInfo> stores, Map<String, StyleInfo> styles) {
    static OwnEntries find(Catalog catalog, Publication publication) {
        Map<String, StoreInfo> stores = new HashMap<>();
        for (StoreInfo store : catalog.getStores(StoreInfo.class)) {
            publication.nameIn(store.getMetadata()).ifPresent(name -> stores.put(name, store));
        }
        Map<String, StyleInfo> styles = new HashMap<>();
        for (StyleInfo style : catalog.getStyles()) {
            publication.nameIn(style.getMetadata()).ifPresent(name -> styles.put(name, style));
        }
        return new OwnEntries(catalog, publication, stores, styles);
    }

    Optional<ResourceInfo> resource(String name) {
        return Optional.ofNullable(stores.get(name)).stream()
                .flatMap(store -> catalog.getResourcesByStore(store, ResourceInfo.class).stream())
                .filter(resource -> publication.nameIn(resource.getMetadata()).isPresent())
                .findFirst();
    }

    Optional<LayerInfo> layer(String name) {
        return resource(name)
                .flatMap(resource -> catalog.getLayers(resource).stream().findFirst());
    }

    /** Whether a store has its file in an edition. */
    boolean use(Editions.Edition edition) {
        String folder = "/" + publication.workspace() + "/" + edition.folder().getFileName() + "/";
        return stores.values().stream()
                .map(store -> store instanceof CoverageStoreInfo grids
                        ? grids.getURL()
                        : store.getConnectionParameters().get("database"))
                .anyMatch(address -> String.valueOf(address).replace('\\', '/').contains(folder));
    }

    /** The layers of grids. */
    List<LayerInfo> grids() {
        return stores.keySet().stream()
                .flatMap(name -> layer(name).stream())
                .filter(layer -> layer.getResource() instanceof CoverageInfo)
                .toList();
    }

    boolean owns(StyleInfo style) {
        return publication.nameIn(style.getMetadata()).isPresent();
    }
}
