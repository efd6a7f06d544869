package org.geoserver.config;

/** Signatures only. */
public interface ServiceInfo {
    String getType();

    boolean isEnabled();
}
