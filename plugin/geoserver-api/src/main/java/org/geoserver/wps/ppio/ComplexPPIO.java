package org.geoserver.wps.ppio;

import java.io.InputStream;
import java.io.OutputStream;

/** Signatures only. */
public abstract class ComplexPPIO extends ProcessParameterIO {
    protected ComplexPPIO(Class<?> external, Class<?> internal, String mimeType) {}

    public abstract Object decode(InputStream input) throws Exception;

    public native Object decode(Object input) throws Exception;

    public abstract void encode(Object value, OutputStream out) throws Exception;

    public native String getFileExtension();
}
