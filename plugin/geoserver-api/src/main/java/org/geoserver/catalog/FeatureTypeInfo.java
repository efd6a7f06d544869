package org.geoserver.catalog;

/** Signatures only. */
public interface FeatureTypeInfo extends ResourceInfo {}
