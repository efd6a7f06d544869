package org.cotidal.engine;

import java.util.Locale;
import org.cotidal.engine.internal.heap.Heap;

/**
 * The sizes past which a request is refused. An administrator sets each one through the system property or
 * environment variable named {@code COTIDAL_MAX_} and the limit's name. Check a limit before allocating.
 */
public enum Limit {
    UPLOAD_BYTES("bytes in an upload", 1L << 30),
    UPLOAD_UNPACKED_BYTES("bytes unpacked from an upload", 1L << 32),
    UNPACKED_BYTES("bytes unpacked from archives", 1L << 36),
    GRID_CELLS("cells in a grid", 70_000_000),
    DEGREE("harmonic degrees", 2190),
    UNKNOWNS("unknowns in one adjustment", 12_000),
    CHART_CELLS("cells in a grid that is traced", 20_000_000),
    LINE_SEGMENTS("line segments", 1_000_000),
    SERIES_HEIGHTS("heights in one series", 10_000_000),
    REPEAT_POINTS("repeat points", 2_000_000),
    PREDICTIONS("predicted heights", 5_000_000),
    TIME_STEPS("times in a layer", 1500),
    THREADS("worker threads", Runtime.getRuntime().availableProcessors()),
    CACHE_BYTES("bytes of model tiles in the cache", 0);

    private static volatile long hostBytes;

    private final String counted;
    private final long standard;

    Limit(String counted, long standard) {
        this.counted = counted;
        this.standard = standard;
    }

    /** The name of the property or variable that sets this limit. */
    public String setting() {
        return "COTIDAL_MAX_" + name();
    }

    public long value() {
        String text = System.getProperty(setting(), System.getenv(setting()));
        if (text == null || text.isBlank()) {
            // The cache has half of the quarter that workingMemory leaves.
            return this == CACHE_BYTES ? ownHeap() / 8 : standard;
        }
        if (!text.strip().matches("[1-9][0-9]{0,17}")) {
            throw new InputException(setting() + " is '" + text + "'; it must be a positive whole number.");
        }
        return Long.parseLong(text.strip());
    }

    /** Refuses an {@code amount} past the limit; {@code subject} names the input or file that asks for it. */
    public void check(double amount, String subject) {
        long limit = value();
        if (!(amount <= limit)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: %,.0f %s is past the limit of %,d (%s).",
                    subject,
                    amount,
                    counted,
                    limit,
                    setting()));
        }
    }

    /** Says how much of the heap the program around the engine keeps for itself. */
    public static void reserveHeap(long bytes) {
        hostBytes = bytes;
    }

    /** The bytes that all running requests may use between them: three quarters of the heap that is not reserved. */
    public static long workingMemory() {
        return ownHeap() / 4 * 3;
    }

    /**
     * Refuses work that needs more {@code bytes} than the working memory. Otherwise they are charged to the calling
     * request, which first waits if other requests leave too little. A request is charged the largest amount that it
     * names, so name all that is held at one time.
     */
    public static void checkMemory(double bytes, String subject) {
        if (!(bytes <= workingMemory())) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs about %,.0f MB, too much for a Java heap of %,d MB. Ask for less, or raise -Xmx.",
                    subject,
                    bytes / (1 << 20),
                    Runtime.getRuntime().maxMemory() >> 20));
        }
        Heap.SHARED.need(bytes, subject);
    }

    private static long ownHeap() {
        long heap = Runtime.getRuntime().maxMemory();
        return Math.max(heap / 4, heap - hostBytes);
    }
}
