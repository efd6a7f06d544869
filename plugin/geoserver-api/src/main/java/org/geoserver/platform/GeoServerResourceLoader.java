package org.geoserver.platform;

import java.io.File;

/** Signatures only. */
public class GeoServerResourceLoader {
    public native File getBaseDirectory();

    public native boolean remove(String path);
}
