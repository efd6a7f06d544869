package org.geoserver.wps.ppio;

/** Signatures only. */
public abstract class ProcessParameterIO {
    /** Signatures only. */
    public enum PPIODirection {
        ENCODING,
        DECODING
    }

    public native PPIODirection getDirection();
}
