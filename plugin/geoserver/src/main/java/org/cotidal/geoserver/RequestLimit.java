package org.cotidal.geoserver;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.platform.Service;
import org.geoserver.wps.WPSException;

/**
 * Bounds the posted requests that name a {@code tides} process. GeoServer parses a whole request in memory, and copies
 * an inline file several times, before any plugin sees it; so the characters are counted as it reads them. Requests
 * that are being served share one budget.
 */
final class RequestLimit extends AbstractDispatcherCallback {
    /** The process is named by the first element of a request, well within this many characters. */
    private static final int HEAD = 8192;

    /** Parsing, decoding and storing a request take up to eight bytes a character, and half the heap is for maps. */
    private static final int HEAP_BYTES_PER_CHARACTER = 16;

    private static final double BASE64_GROWTH = 4.0 / 3;

    private final long budget = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CHARACTER;
    private final AtomicLong inUse = new AtomicLong();
    private final Map<Request, Counted> served = Collections.synchronizedMap(new IdentityHashMap<>());

    @Override
    public Service serviceDispatched(Request request, Service service) {
        BufferedReader input = request.getInput();
        if (input != null
                && "wps".equalsIgnoreCase(service.getId())
                && head(input).contains("tides:")) {
            Counted counted = new Counted(input);
            served.put(request, counted);
            request.setInput(new BufferedReader(counted));
        }
        return service;
    }

    @Override
    public void finished(Request request) {
        Counted counted = served.remove(request);
        if (counted != null) {
            counted.release();
        }
    }

    private static String head(BufferedReader input) {
        try {
            char[] head = new char[HEAD];
            input.mark(HEAD + 1);
            int length = 0;
            for (int count = 0; count >= 0 && length < HEAD; count = input.read(head, length, HEAD - length)) {
                length += count;
            }
            input.reset();
            return new String(head, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Counted extends Reader {
        private final Reader source;
        private long size;

        Counted(Reader source) {
            this.source = source;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = source.read(buffer, offset, length);
            if (count > 0) {
                size += count;
                try {
                    check(inUse.addAndGet(count));
                } catch (InputException e) {
                    release();
                    // A client that is cut off while it sends never reads the reason.
                    source.transferTo(Writer.nullWriter());
                    throw new WPSException(e.getMessage());
                }
            }
            return count;
        }

        @Override
        public boolean ready() throws IOException {
            return source.ready();
        }

        @Override
        public void close() throws IOException {
            source.close();
        }

        void release() {
            inUse.addAndGet(-size);
            size = 0;
        }

        private void check(long total) {
            Limit.UPLOAD_BYTES.check((size - HEAD) / BASE64_GROWTH, "The upload");
            if (size > budget) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "The request is past %d MB, all that this server's Java heap can take inline. Compress the"
                                + " file, give it as a reference or through 'source', or raise -Xmx.",
                        budget >> 20));
            }
            if (total > budget && size > HEAD) {
                throw new InputException("The server is busy with other large uploads. Try again when they end.");
            }
        }
    }
}
