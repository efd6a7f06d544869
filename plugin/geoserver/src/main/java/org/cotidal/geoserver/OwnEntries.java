package org.cotidal.geoserver;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.geoserver.catalog.Catalog;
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

    boolean owns(StyleInfo style) {
        return publication.nameIn(style.getMetadata()).isPresent();
    }
}
