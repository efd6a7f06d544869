package org.geoserver.catalog;

/** Signatures only. */
public interface NamespaceInfo {
    void setPrefix(String prefix);

    void setURI(String uri);
}
