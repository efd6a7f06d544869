package org.geoserver.security;

/** Signatures only. */
public class SecureCatalogImpl {
    public native ResourceAccessManager getResourceAccessManager();
}
