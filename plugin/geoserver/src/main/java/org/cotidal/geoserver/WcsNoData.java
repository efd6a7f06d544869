package org.cotidal.geoserver;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geoserver.catalog.Catalog;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.ows.Response;
import org.geoserver.ows.util.OwsUtils;
import org.geoserver.platform.Operation;

/**
 * Makes the GeoTIFFs that WCS cuts from Cotidal's layers name NaN as their no-data value. GeoTools' encoder names any
 * value but that one. The answers for other layers are left alone.
 */
final class WcsNoData extends AbstractDispatcherCallback {
    /** What WCS 2 puts between a workspace and a layer, either of which may hold it too. */
    private static final Pattern JOINT = Pattern.compile("_(?=_)");

    private final Catalog catalog;

    WcsNoData(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public Response responseDispatched(Request request, Operation operation, Object result, Response response) {
        boolean ours = "GetCoverage".equalsIgnoreCase(operation.getId())
                && operation.getParameters().length > 0
                && coverage(operation.getParameters()[0]).filter(this::isOurs).isPresent();
        // WCS 2 gives the format as the client spelt it.
        return ours && response.getMimeType(result, operation).matches("(?i)(image/)?(geo)?tif.*")
                ? new Tagged(response)
                : response;
    }

    /** As WCS 2 or WCS 1.0 names it. */
    private static Optional<String> coverage(Object request) {
        return Stream.of("coverageId", "sourceCoverage")
                .filter(property -> OwsUtils.has(request, property))
                .map(property -> String.valueOf(OwsUtils.get(request, property)))
                .findFirst();
    }

    private boolean isOurs(String coverage) {
        Stream<String> split = JOINT.matcher(coverage)
                .results()
                .map(joint -> coverage.substring(0, joint.start()) + ":" + coverage.substring(joint.start() + 2));
        return Stream.concat(Stream.of(coverage), split)
                .map(catalog::getLayerByName)
                .anyMatch(layer ->
                        layer != null && layer.getResource().getMetadata().get(Publication.KEY) != null);
    }

    /** GeoServer's own answer, by way of a file in which the tag is added. */
    private static final class Tagged extends Response {
        private final Response plain;

        Tagged(Response plain) {
            super(plain.getBinding(), plain.getOutputFormats());
            this.plain = plain;
        }

        @Override
        public void write(Object value, OutputStream output, Operation operation) throws IOException {
            try (FileChannel file = FileChannel.open(
                    Files.createTempFile("cotidal-coverage", ".tif"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                OutputStream spool = new BufferedOutputStream(Channels.newOutputStream(file)) {
                    @Override
                    public void close() {
                        // The file is still needed, whatever the encoder does with its stream.
                    }
                };
                plain.write(value, spool, operation);
                spool.flush();
                NoDataTag.addTo(file);
                Channels.newInputStream(file.position(0)).transferTo(output);
            }
        }

        @Override
        public String getMimeType(Object value, Operation operation) {
            return plain.getMimeType(value, operation);
        }

        @Override
        public String[][] getHeaders(Object value, Operation operation) {
            return plain.getHeaders(value, operation);
        }

        @Override
        public String getPreferredDisposition(Object value, Operation operation) {
            return plain.getPreferredDisposition(value, operation);
        }

        @Override
        public String getAttachmentFileName(Object value, Operation operation) {
            return plain.getAttachmentFileName(value, operation);
        }
    }
}
