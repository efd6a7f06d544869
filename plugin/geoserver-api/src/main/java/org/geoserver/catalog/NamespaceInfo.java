package org.geoserver.catalog;

/** Signatures only. */
public interface NamespaceInfo {
    void setPrefix(String prefix);

    String getURI();

    void setURI(String uri);
}
