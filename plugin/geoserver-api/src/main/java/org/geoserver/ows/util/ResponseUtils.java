package org.geoserver.ows.util;

import java.util.Map;
import org.geoserver.ows.URLMangler;

/** Signatures only. */
public final class ResponseUtils {
    private ResponseUtils() {}

    public static native String buildURL(String base, String path, Map<String, String> query, URLMangler.URLType type);
}
