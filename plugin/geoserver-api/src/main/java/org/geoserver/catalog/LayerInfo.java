package org.geoserver.catalog;

import java.util.Set;

/** Signatures only. */
public interface LayerInfo extends CatalogInfo {
    boolean enabled();

    String prefixedName();

    ResourceInfo getResource();

    StyleInfo getDefaultStyle();

    void setDefaultStyle(StyleInfo style);

    Set<StyleInfo> getStyles();
}
