package org.geoserver.catalog;

/** Signatures only. */
public interface CatalogVisitor {}
