package org.geoserver.ows;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.geoserver.platform.Operation;

/** Signatures only. */
public abstract class Response {
    public Response(Class<?> binding, Set<String> outputFormats) {}

    public final native Class<?> getBinding();

    public final native Set<String> getOutputFormats();

    public abstract String getMimeType(Object value, Operation operation);

    public native String[][] getHeaders(Object value, Operation operation);

    public abstract void write(Object value, OutputStream output, Operation operation) throws IOException;

    public native String getPreferredDisposition(Object value, Operation operation);

    public native String getAttachmentFileName(Object value, Operation operation);
}
