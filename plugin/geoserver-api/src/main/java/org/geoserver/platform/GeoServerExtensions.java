package org.geoserver.platform;

/** Signatures only. */
public final class GeoServerExtensions {
    private GeoServerExtensions() {}

    public static native String getProperty(String name);
}
