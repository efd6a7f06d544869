package org.geoserver.catalog;

/** Signatures only. */
public enum DimensionPresentation {
    DISCRETE_INTERVAL
}
