package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.ows.util.OwsUtils;
import org.geoserver.platform.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Gets a gzip file past GeoServer's base64 decoder, which would otherwise inflate it in memory, without limit. Three
 * zero bytes are put before the file so that the decoder does not know it, and are taken off again afterwards.
 */
final class GzipUploads extends AbstractDispatcherCallback {
    /** The first two bytes of a gzip file, in base64. */
    private static final Pattern GZIP = Pattern.compile("\\s*H\\s*4\\s*[s-v]");

    private static final String ZEROS = "AAAA";
    private static final byte[] DISGUISED = {0, 0, 0, 0x1f, (byte) 0x8b};

    /** The stream as it was sent. */
    static InputStream undisguised(InputStream input) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(input, DISGUISED.length);
        byte[] head = stream.readNBytes(DISGUISED.length);
        int skipped = Arrays.equals(head, DISGUISED) ? 3 : 0;
        stream.unread(head, skipped, head.length - skipped);
        return stream;
    }

    @Override
    public Operation operationDispatched(Request request, Operation operation) {
        if (Caller.usesWps() && operation.getParameters().length > 0) {
            disguise(operation.getParameters()[0]);
        }
        return operation;
    }

    /** Walks an Execute request, and those chained in it, by their properties. Anything else has none of them. */
    private static void disguise(@Nullable Object execute) {
        boolean ours = String.valueOf(get(get(execute, "identifier"), "value")).startsWith("tides:");
        if (get(get(execute, "dataInputs"), "input") instanceof List<?> inputs) {
            for (Object input : inputs) {
                Object file = get(get(input, "data"), "complexData");
                if (ours && "base64".equals(get(file, "encoding")) && get(file, "data") instanceof List<?> parts) {
                    disguiseFirst(parts);
                }
                disguise(get(get(input, "reference"), "body"));
            }
        }
    }

    @SuppressWarnings("unchecked") // The request's model has raw lists, and a string replaces a string.
    private static void disguiseFirst(List<?> parts) {
        if (!parts.isEmpty()
                && parts.get(0) instanceof String text
                && GZIP.matcher(text).lookingAt()) {
            ((List<Object>) parts).set(0, ZEROS + text);
        }
    }

    private static @Nullable Object get(@Nullable Object bean, String property) {
        return bean != null && OwsUtils.has(bean, property) ? OwsUtils.get(bean, property) : null;
    }
}
