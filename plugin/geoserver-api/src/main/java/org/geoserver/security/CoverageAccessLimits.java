package org.geoserver.security;

import org.geotools.api.parameter.GeneralParameterValue;
import org.locationtech.jts.geom.MultiPolygon;

/** Signatures only. */
public class CoverageAccessLimits extends DataAccessLimits {
    public native MultiPolygon getRasterFilter();

    public native GeneralParameterValue[] getParams();
}
