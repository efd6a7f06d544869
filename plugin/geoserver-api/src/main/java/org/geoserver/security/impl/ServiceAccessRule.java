package org.geoserver.security.impl;

import java.util.Set;

/** Signatures only. */
public abstract class ServiceAccessRule implements Comparable<ServiceAccessRule> {
    public native String getService();

    public native String getMethod();

    public native Set<String> getRoles();
}
