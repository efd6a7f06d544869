package org.geoserver.catalog;

/** Signatures only. */
public interface LayerGroupInfo extends CatalogInfo {
    String prefixedName();
}
