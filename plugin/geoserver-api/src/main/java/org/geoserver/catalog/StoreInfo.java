package org.geoserver.catalog;

/** Signatures only. */
public interface StoreInfo {
    void setName(String name);

    void setDescription(String description);

    void setType(String type);

    void setEnabled(boolean enabled);

    void setWorkspace(WorkspaceInfo workspace);

    MetadataMap getMetadata();
}
