package org.geoserver.wps.ppio;

/** Signatures only. */
public abstract class CDataPPIO extends ComplexPPIO {
    protected CDataPPIO(Class<?> external, Class<?> internal, String mimeType) {
        super(external, internal, mimeType);
    }

    public abstract Object decode(String input) throws Exception;
}
