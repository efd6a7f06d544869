package org.geoserver.gwc.layer;

/** Signatures only. */
public final class TileLayerInfoUtil {
    private TileLayerInfoUtil() {}

    public static native void updateAcceptAllRegExParameterFilter(
            GeoServerTileLayerInfo info, String key, boolean create);
}
