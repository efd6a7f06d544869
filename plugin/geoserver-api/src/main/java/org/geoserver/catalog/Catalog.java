package org.geoserver.catalog;

import java.util.List;
import org.geoserver.platform.GeoServerResourceLoader;

/** Signatures only. */
public interface Catalog {
    CatalogFactory getFactory();

    GeoServerResourceLoader getResourceLoader();

    ResourcePool getResourcePool();

    WorkspaceInfo getWorkspaceByName(String name);

    NamespaceInfo getNamespaceByPrefix(String prefix);

    <T extends StoreInfo> T getStoreByName(String workspace, String name, Class<T> type);

    <T extends StoreInfo> List<T> getStoresByWorkspace(String workspace, Class<T> type);

    <T extends ResourceInfo> T getResourceByName(String namespace, String name, Class<T> type);

    <T extends ResourceInfo> List<T> getResourcesByStore(StoreInfo store, Class<T> type);

    <T extends StoreInfo> List<T> getStores(Class<T> type);

    List<StyleInfo> getStyles();

    LayerInfo getLayerByName(String name);

    List<LayerInfo> getLayers(ResourceInfo resource);

    List<StyleInfo> getStylesByWorkspace(String workspace);

    List<LayerGroupInfo> getLayerGroupsByWorkspace(String workspace);

    LayerGroupInfo getLayerGroupByName(String workspace, String name);

    void add(WorkspaceInfo workspace);

    void add(NamespaceInfo namespace);

    void add(StoreInfo store);

    void add(ResourceInfo resource);

    void add(LayerInfo layer);

    void add(StyleInfo style);

    void save(StoreInfo store);

    void save(ResourceInfo resource);

    void save(LayerInfo layer);
}
