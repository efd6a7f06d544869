package org.geoserver.catalog;

/** Signatures only. */
public interface WorkspaceInfo {
    String getName();

    void setName(String name);

    MetadataMap getMetadata();
}
