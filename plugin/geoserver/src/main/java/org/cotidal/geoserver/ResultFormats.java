package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.cotidal.processes.Encoding;
import org.cotidal.processes.internal.geotools.RasterCoverage;
import org.geoserver.wps.ppio.BinaryPPIO;
import org.geoserver.wps.ppio.CDataPPIO;
import org.geoserver.wps.ppio.PPIOFactory;
import org.geoserver.wps.ppio.ProcessParameterIO;

/**
 * Offers WPS each {@link Encoding}. They are bound to types that only the plugin's processes declare, so they change
 * no other process. Naming the output makes them its only formats: GeoServer's default for features, GML, cannot hold
 * an attribute such as {@code 2N2_amplitude}, and its GeoTIFFs would lack the names of the bands.
 */
final class ResultFormats implements PPIOFactory {
    private static final String OUTPUT = "result";

    @Override
    public List<ProcessParameterIO> getProcessParameterIO() {
        return Encoding.ALL.stream().map(ResultFormats::format).toList();
    }

    private static ProcessParameterIO format(Encoding<?> encoding) {
        boolean text =
                encoding.mediaType().startsWith("text/") || encoding.mediaType().endsWith("json");
        return text ? new Text(encoding) : new Binary(encoding);
    }

    private static UnsupportedOperationException neverAnInput() {
        return new UnsupportedOperationException("No input has the type of a result");
    }

    /** A result that a response document holds as text. */
    private static final class Text extends CDataPPIO {
        private final Encoding<?> encoding;

        Text(Encoding<?> encoding) {
            super(encoding.type(), Encoding.declaredAs(encoding.type()), encoding.mediaType());
            this.encoding = encoding;
            identifer = OUTPUT;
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
    private static final class Binary extends BinaryPPIO {
        private final Encoding<?> encoding;

        Binary(Encoding<?> encoding) {
            super(encoding.type(), Encoding.declaredAs(encoding.type()), encoding.mediaType());
            this.encoding = encoding;
            identifer = OUTPUT;
        }

        @Override
        public String getFileExtension() {
            return encoding.extension();
        }

        @Override
        public void encode(Object value, OutputStream out) throws IOException {
            try {
                encoding.write(value, out);
            } finally {
                if (value instanceof RasterCoverage grid) {
                    grid.release();
                }
            }
        }

        @Override
        public Object decode(InputStream input) {
            throw neverAnInput();
        }
    }
}
