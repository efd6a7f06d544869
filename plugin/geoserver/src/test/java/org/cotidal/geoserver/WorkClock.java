package org.cotidal.geoserver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Times a request by the processor time of a server's threads, its compilers left out, so that other programs on the
 * machine do not count. Only Linux tells that; elsewhere it is the elapsed time.
 */
final class WorkClock {
    private final Path threads;

    WorkClock(Process server) {
        threads = Path.of("/proc", Long.toString(server.pid()), "task");
    }

    boolean isProcessorTime() {
        return Files.exists(threads.resolveSibling("schedstat"));
    }

    double milliseconds(Runnable request) {
        if (!isProcessorTime()) {
            long start = System.nanoTime();
            request.run();
            return (System.nanoTime() - start) / 1e6;
        }
        Map<Path, Long> before = nanoseconds();
        request.run();
        return nanoseconds().entrySet().stream()
                .mapToDouble(thread -> (thread.getValue() - before.getOrDefault(thread.getKey(), 0L)) / 1e6)
                .sum();
    }

    private Map<Path, Long> nanoseconds() {
        Map<Path, Long> used = new HashMap<>();
        try (Stream<Path> all = Files.list(threads)) {
            for (Path thread : all.toList()) {
                try {
                    if (!Files.readString(thread.resolve("comm")).contains("CompilerThre")) {
                        String counts = Files.readString(thread.resolve("schedstat"));
                        used.put(thread, Long.parseLong(counts.substring(0, counts.indexOf(' '))));
                    }
                } catch (IOException ended) {
                    // A thread may end between the listing and the reading.
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return used;
    }
}
