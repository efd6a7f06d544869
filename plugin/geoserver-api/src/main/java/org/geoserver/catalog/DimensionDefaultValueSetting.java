package org.geoserver.catalog;

/** Signatures only. */
public class DimensionDefaultValueSetting {
    /** Signatures only. */
    public enum Strategy {
        MINIMUM
    }

    public native void setStrategyType(Strategy strategy);
}
