package org.geoserver.catalog;

/** Signatures only. */
public interface WorkspaceInfo {
    void setName(String name);

    MetadataMap getMetadata();
}
