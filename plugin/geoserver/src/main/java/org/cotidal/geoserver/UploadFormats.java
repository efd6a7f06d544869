package org.cotidal.geoserver;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.processes.Upload;
import org.geoserver.wps.WPSException;
import org.geoserver.wps.ppio.BinaryPPIO;
import org.geoserver.wps.ppio.PPIOFactory;
import org.geoserver.wps.ppio.ProcessParameterIO;
import org.geoserver.wps.resource.WPSResource;
import org.geoserver.wps.resource.WPSResourceManager;

/** Hands a complex input, as it came, to the plugin's own readers. */
final class UploadFormats implements PPIOFactory {
    /** What clients are told. The readers go by a file's content, and any other label is taken too. */
    private static final List<String> MEDIA_TYPES = List.of(
            "application/octet-stream",
            "text/csv",
            "text/plain",
            "application/json",
            "application/geo+json",
            "application/geopackage+sqlite3",
            "application/x-netcdf",
            "image/tiff",
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "application/zip",
            "application/gzip",
            "application/x-tar",
            "application/x-bzip2",
            "application/x-xz",
            "application/x-lzma");

    private final WPSResourceManager resources;

    UploadFormats(WPSResourceManager resources) {
        this.resources = resources;
    }

    @Override
    public List<ProcessParameterIO> getProcessParameterIO() {
        return MEDIA_TYPES.stream().<ProcessParameterIO>map(Format::new).toList();
    }

    private final class Format extends BinaryPPIO {
        Format(String mediaType) {
            super(Upload.class, Upload.class, mediaType);
        }

        @Override
        public Object decode(InputStream input) throws IOException {
            try {
                Upload upload = Upload.receive(GzipUploads.undisguised(input));
                // The process removes its uploads, but it never starts if a later input is refused.
                resources.addResource(new Saved(upload));
                return upload;
            } catch (InputException e) {
                // The only kind whose message GeoServer passes on when it fetches a reference.
                throw new WPSException(e.getMessage());
            }
        }

        @Override
        public Object decode(Object input) throws IOException {
            if (input instanceof String text) {
                return decode(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
            }
            throw new WPSException("A file must be sent as text in a CDATA section, in base64, or as a reference.");
        }

        @Override
        public void encode(Object value, OutputStream out) {
            throw new UnsupportedOperationException("Uploads are never results");
        }
    }

    private record Saved(Upload upload) implements WPSResource {
        @Override
        public void delete() {
            upload.close();
        }

        @Override
        public String getName() {
            return "Cotidal upload";
        }
    }
}
