package org.geoserver.catalog;

/** Signatures only. */
public interface CoverageStoreInfo extends StoreInfo {
    void setURL(String url);
}
