package org.geoserver.wps.ppio;

/** Signatures only. */
public abstract class BinaryPPIO extends ComplexPPIO {
    protected BinaryPPIO(Class<?> external, Class<?> internal, String mimeType) {
        super(external, internal, mimeType);
    }
}
