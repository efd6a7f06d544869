package org.geoserver.gwc;

import org.geoserver.catalog.CatalogInfo;
import org.geoserver.catalog.LayerGroupInfo;
import org.geoserver.catalog.StyleInfo;
import org.geoserver.gwc.layer.GeoServerTileLayer;
import org.geowebcache.layer.TileLayer;

/** Signatures only. */
public class GWC {
    public native boolean hasTileLayer(CatalogInfo source);

    public native GeoServerTileLayer getTileLayer(CatalogInfo source);

    public native void save(TileLayer layer);

    public native void truncate(String layerName);

    public native Iterable<LayerGroupInfo> getLayerGroupsFor(StyleInfo style);
}
