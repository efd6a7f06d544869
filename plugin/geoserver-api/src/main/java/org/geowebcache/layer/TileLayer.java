package org.geowebcache.layer;

/** Signatures only. */
public abstract class TileLayer {}
