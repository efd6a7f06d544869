package org.geoserver.security.impl;

import java.io.IOException;
import java.util.List;

/** Signatures only. */
public abstract class AbstractAccessRuleDAO<R extends Comparable<R>> {
    public native List<R> getRules();

    public native boolean addRule(R rule);

    public native void storeRules() throws IOException;
}
