package org.cotidal.geoserver;

import org.geoserver.catalog.LayerGroupInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.gwc.GWC;
import org.geoserver.gwc.layer.GeoServerTileLayer;
import org.geoserver.gwc.layer.TileLayerInfoUtil;

/** Keeps GeoWebCache true to the layers. An administrator may have turned caching off for any of them. */
final class TileCaches {
    private final GWC tiles;

    TileCaches(GWC tiles) {
        this.tiles = tiles;
    }

    /** Without this, a tile service would answer every time with the first. */
    void cacheByTime(LayerInfo layer) {
        if (tiles.hasTileLayer(layer)) {
            GeoServerTileLayer cached = tiles.getTileLayer(layer);
            TileLayerInfoUtil.updateAcceptAllRegExParameterFilter(cached.getInfo(), "TIME", true);
            tiles.save(cached);
        }
    }

    /** Drops the tiles of a layer, and of the layer groups that show it. */
    void empty(LayerInfo layer) {
        if (tiles.hasTileLayer(layer)) {
            tiles.truncate(layer.prefixedName());
        }
        if (layer.getDefaultStyle() != null) {
            for (LayerGroupInfo group : tiles.getLayerGroupsFor(layer.getDefaultStyle())) {
                if (tiles.hasTileLayer(group)) {
                    tiles.truncate(group.prefixedName());
                }
            }
        }
    }
}
