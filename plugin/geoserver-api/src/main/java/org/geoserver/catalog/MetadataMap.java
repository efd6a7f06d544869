package org.geoserver.catalog;

import java.io.Serializable;

/** Signatures only. */
public class MetadataMap {
    public native Serializable get(Object key);

    public native Serializable put(String key, Serializable value);
}
