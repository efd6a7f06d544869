package org.geoserver.ows;

/** Signatures only. */
public final class Dispatcher {
    public static final ThreadLocal<Request> REQUEST = new ThreadLocal<>();

    private Dispatcher() {}
}
