package org.geoserver.ows;

import org.geoserver.platform.Service;

/** Signatures only. */
public class AbstractDispatcherCallback {
    public native Service serviceDispatched(Request request, Service service);

    public native void finished(Request request);
}
