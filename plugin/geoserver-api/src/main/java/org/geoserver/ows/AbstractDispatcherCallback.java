package org.geoserver.ows;

import org.geoserver.platform.Operation;
import org.geoserver.platform.Service;

/** Signatures only. */
public class AbstractDispatcherCallback {
    public native Service serviceDispatched(Request request, Service service);

    public native Operation operationDispatched(Request request, Operation operation);

    public native Response responseDispatched(Request request, Operation operation, Object result, Response response);

    public native void finished(Request request);
}
