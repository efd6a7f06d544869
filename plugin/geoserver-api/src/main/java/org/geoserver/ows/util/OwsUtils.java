package org.geoserver.ows.util;

/** Signatures only. */
public final class OwsUtils {
    private OwsUtils() {}

    public static native Object get(Object object, String property);
}
