package org.geoserver.catalog.impl;

import java.io.Serializable;
import java.math.BigDecimal;
import org.geoserver.catalog.DimensionDefaultValueSetting;
import org.geoserver.catalog.DimensionPresentation;

/** Signatures only. */
public class DimensionInfoImpl implements Serializable {
    private static final long serialVersionUID = 1L;

    public native void setEnabled(boolean enabled);

    public native void setPresentation(DimensionPresentation presentation);

    public native void setResolution(BigDecimal resolution);

    public native void setUnits(String units);

    public native void setDefaultValue(DimensionDefaultValueSetting setting);

    public native void setNearestMatchEnabled(boolean enabled);

    public native void setAcceptableInterval(String interval);
}
