package org.geoserver.wps;

/** Signatures only. */
public class WPSException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public WPSException(String message) {}
}
