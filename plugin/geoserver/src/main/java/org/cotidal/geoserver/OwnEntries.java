package org.cotidal.geoserver;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.StyleInfo;
import org.jspecify.annotations.Nullable;

/** The catalog's entries that carry a publication's mark, by the names they were made under. */
record OwnEntries(
        Catalog catalog,
        Publication publication,
        Map<String, CoverageStoreInfo> stores,
        Map<String, StyleInfo> styles) {
    static OwnEntries find(Catalog catalog, Publication publication) {
        Map<String, CoverageStoreInfo> stores = new HashMap<>();
        for (CoverageStoreInfo store : catalog.getCoverageStores()) {
            publication.nameIn(store.getMetadata()).ifPresent(name -> stores.put(name, store));
        }
        Map<String, StyleInfo> styles = new HashMap<>();
        for (StyleInfo style : catalog.getStyles()) {
            publication.nameIn(style.getMetadata()).ifPresent(name -> styles.put(name, style));
        }
        return new OwnEntries(catalog, publication, stores, styles);
    }

    Optional<CoverageInfo> coverage(String name) {
        return Optional.ofNullable(stores.get(name)).stream()
                .flatMap(store -> catalog.getResourcesByStore(store, CoverageInfo.class).stream())
                .filter(coverage -> publication.nameIn(coverage.getMetadata()).isPresent())
                .findFirst();
    }

    Optional<LayerInfo> layer(String name) {
        return coverage(name)
                .flatMap(coverage -> catalog.getLayers(coverage).stream().findFirst());
    }

    boolean owns(@Nullable StyleInfo style) {
        return style != null && publication.nameIn(style.getMetadata()).isPresent();
    }
}
