package org.geoserver.ows.util;

/** Signatures only. */
public final class OwsUtils {
    private OwsUtils() {}

    public static native boolean has(Object object, String property);

    public static native Object get(Object object, String property);
}
