package org.geoserver.platform;

/** Signatures only. */
public interface ExtensionPriority {
    int HIGHEST = 0;

    int getPriority();
}
