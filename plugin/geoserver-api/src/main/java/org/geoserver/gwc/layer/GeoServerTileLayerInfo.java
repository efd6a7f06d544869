package org.geoserver.gwc.layer;

/** Signatures only. */
public interface GeoServerTileLayerInfo {}
