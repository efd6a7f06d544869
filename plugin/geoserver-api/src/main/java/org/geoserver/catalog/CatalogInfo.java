package org.geoserver.catalog;

/** Signatures only. */
public interface CatalogInfo {
    void accept(CatalogVisitor visitor);
}
