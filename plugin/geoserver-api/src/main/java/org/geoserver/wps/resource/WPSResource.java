package org.geoserver.wps.resource;

/** Signatures only. */
public interface WPSResource {
    void delete() throws Exception;

    String getName();
}
