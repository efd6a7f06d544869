package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.cotidal.processes.Encoding;
import org.geoserver.platform.ExtensionPriority;
import org.geoserver.wps.ppio.BinaryPPIO;
import org.geoserver.wps.ppio.CDataPPIO;

/**
 * Offers WPS each {@link Encoding}. They are bound to types that only the plugin's processes declare, so they change
 * no other process; for these they go before GeoServer's own formats, which remain on offer.
 */
final class ResultFormats {
    private ResultFormats() {}

    static Class<?> typeFor(Encoding<?> encoding) {
        return encoding.mediaType().startsWith("text/") || encoding.mediaType().endsWith("json")
                ? Text.class
                : Binary.class;
    }

    private static int priority(Encoding<?> encoding) {
        return ExtensionPriority.HIGHEST - Encoding.ALL.size() + Encoding.ALL.indexOf(encoding);
    }

    private static UnsupportedOperationException neverAnInput() {
        return new UnsupportedOperationException("No input has the type of a result");
    }

    /** A result that a response document holds as text. */
    static final class Text extends CDataPPIO implements ExtensionPriority {
        private final Encoding<?> encoding;

        Text(Encoding<?> encoding) {
            super(encoding.type(), Encoding.declaredAs(encoding.type()), encoding.mediaType());
            this.encoding = encoding;
        }

        @Override
        public int getPriority() {
            return priority(encoding);
        }

        @Override
        public String getFileExtension() {
            return encoding.extension();
        }

        @Override
        public void encode(Object value, OutputStream out) throws IOException {
            encoding.write(value, out);
        }

        @Override
        public Object decode(String input) {
            throw neverAnInput();
        }

        @Override
        public Object decode(InputStream input) {
            throw neverAnInput();
        }
    }

    /** A result that a response document holds in base64. */
    static final class Binary extends BinaryPPIO implements ExtensionPriority {
        private final Encoding<?> encoding;

        Binary(Encoding<?> encoding) {
            super(encoding.type(), Encoding.declaredAs(encoding.type()), encoding.mediaType());
            this.encoding = encoding;
        }

        @Override
        public int getPriority() {
            return priority(encoding);
        }

        @Override
        public String getFileExtension() {
            return encoding.extension();
        }

        @Override
        public void encode(Object value, OutputStream out) throws IOException {
            encoding.write(value, out);
        }

        @Override
        public Object decode(InputStream input) {
            throw neverAnInput();
        }
    }
}
