package org.geoserver.security;

import org.geotools.api.filter.Filter;

/** Signatures only. */
public class DataAccessLimits {
    public native Filter getReadFilter();
}
