package org.geoserver.catalog;

/** Signatures only. */
public class CatalogBuilder {
    public CatalogBuilder(Catalog catalog) {}

    public native void setStore(StoreInfo store);

    public native CoverageInfo buildCoverage() throws Exception;

    public native LayerInfo buildLayer(ResourceInfo resource);
}
