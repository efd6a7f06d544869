package org.geoserver.catalog;

/** Signatures only. */
public interface CoverageStoreInfo extends StoreInfo {
    String getURL();

    void setURL(String url);
}
