package org.geoserver.platform;

/** Signatures only. */
public final class Operation {
    public native String getId();

    public native Object[] getParameters();
}
