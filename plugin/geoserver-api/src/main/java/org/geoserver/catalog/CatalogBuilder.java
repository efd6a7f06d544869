package org.geoserver.catalog;

import java.io.IOException;
import org.geotools.api.feature.type.Name;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** Signatures only. */
public class CatalogBuilder {
    public CatalogBuilder(Catalog catalog) {}

    public native void setStore(StoreInfo store);

    public native CoverageInfo buildCoverage() throws Exception;

    public native FeatureTypeInfo buildFeatureType(Name name) throws Exception;

    public native ReferencedEnvelope getNativeBounds(ResourceInfo resource) throws IOException;

    public native LayerInfo buildLayer(ResourceInfo resource);
}
