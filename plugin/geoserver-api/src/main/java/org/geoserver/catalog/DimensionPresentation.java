package org.geoserver.catalog;

/** Signatures only. */
public enum DimensionPresentation {
    LIST,
    DISCRETE_INTERVAL
}
