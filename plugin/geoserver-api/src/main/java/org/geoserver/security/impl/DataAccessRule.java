package org.geoserver.security.impl;

import java.util.Set;

/** Signatures only. */
public abstract class DataAccessRule implements Comparable<DataAccessRule> {
    public native Set<String> getRoles();
}
