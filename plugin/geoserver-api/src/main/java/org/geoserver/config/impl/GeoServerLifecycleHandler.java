package org.geoserver.config.impl;

/** Signatures only. */
public interface GeoServerLifecycleHandler {
    void onReset();

    void onDispose();

    void beforeReload();

    void onReload();
}
