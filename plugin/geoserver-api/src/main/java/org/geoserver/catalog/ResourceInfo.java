package org.geoserver.catalog;

import org.geotools.geometry.jts.ReferencedEnvelope;

/** Signatures only. */
public interface ResourceInfo extends CatalogInfo {
    StoreInfo getStore();

    String getTitle();

    void setDescription(String text);

    void setName(String name);

    void setTitle(String title);

    void setAbstract(String text);

    ReferencedEnvelope getNativeBoundingBox();

    void setNativeBoundingBox(ReferencedEnvelope box);

    ReferencedEnvelope getLatLonBoundingBox();

    void setLatLonBoundingBox(ReferencedEnvelope box);

    MetadataMap getMetadata();
}
