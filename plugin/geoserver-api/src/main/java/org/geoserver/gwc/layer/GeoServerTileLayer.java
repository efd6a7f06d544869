package org.geoserver.gwc.layer;

import org.geowebcache.layer.TileLayer;

/** Signatures only. */
public class GeoServerTileLayer extends TileLayer {
    public native GeoServerTileLayerInfo getInfo();
}
