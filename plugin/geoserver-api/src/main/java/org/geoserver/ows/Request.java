package org.geoserver.ows;

import java.io.BufferedReader;
import org.geoserver.platform.Operation;
import org.geoserver.platform.Service;

/** Signatures only. */
public class Request {
    public native Service getServiceDescriptor();

    public native Operation getOperation();

    public native BufferedReader getInput();

    public native void setInput(BufferedReader input);
}
