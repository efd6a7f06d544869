package org.geoserver.ows;

/** Signatures only. */
public interface URLMangler {
    /** Signatures only. */
    enum URLType {
        SERVICE
    }
}
