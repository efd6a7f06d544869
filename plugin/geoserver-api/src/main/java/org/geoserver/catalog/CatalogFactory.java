package org.geoserver.catalog;

/** Signatures only. */
public interface CatalogFactory {
    WorkspaceInfo createWorkspace();

    NamespaceInfo createNamespace();

    CoverageStoreInfo createCoverageStore();

    DataStoreInfo createDataStore();

    StyleInfo createStyle();
}
