package org.geoserver.wps.resource;

/** Signatures only. */
public class WPSResourceManager {
    public native void addResource(WPSResource resource);
}
