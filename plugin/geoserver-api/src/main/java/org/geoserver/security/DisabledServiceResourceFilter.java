package org.geoserver.security;

import java.util.List;
import org.geoserver.catalog.ResourceInfo;

/** Signatures only. */
public final class DisabledServiceResourceFilter {
    private DisabledServiceResourceFilter() {}

    public static native List<String> disabledServices(ResourceInfo resource);
}
