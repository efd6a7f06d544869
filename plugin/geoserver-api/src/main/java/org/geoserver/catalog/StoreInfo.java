package org.geoserver.catalog;

import java.io.Serializable;
import java.util.Map;

/** Signatures only. */
public interface StoreInfo extends CatalogInfo {
    Map<String, Serializable> getConnectionParameters();

    void setName(String name);

    void setDescription(String description);

    void setType(String type);

    void setEnabled(boolean enabled);

    WorkspaceInfo getWorkspace();

    void setWorkspace(WorkspaceInfo workspace);

    MetadataMap getMetadata();
}
