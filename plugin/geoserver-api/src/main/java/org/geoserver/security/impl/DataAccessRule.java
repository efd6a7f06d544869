package org.geoserver.security.impl;

/** Signatures only. */
public abstract class DataAccessRule implements Comparable<DataAccessRule> {}
