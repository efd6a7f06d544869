package org.geoserver.catalog;

/** Signatures only. */
public interface StyleInfo {
    String getName();

    String prefixedName();

    String getFilename();

    void setName(String name);

    void setWorkspace(WorkspaceInfo workspace);

    void setFilename(String filename);

    MetadataMap getMetadata();
}
