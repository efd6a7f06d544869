package org.geoserver.wps.ppio;

/** Signatures only. */
public abstract class ProcessParameterIO {
    protected String identifer;
}
