package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.scratch.Await;
import org.cotidal.scratch.Distribution;
import org.cotidal.scratch.Job;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.TestOcean;

/**
 * Sixteen clients ask a real GeoServer for co-tidal tiles, without pause and without a tile cache: first alone, and
 * then while fits run back to back. Needs {@code GEOSERVER_HOME} and a built plugin zip.
 *
 * <p>Arguments: the zip, and the seconds under fits (300).
 */
public final class MapLoadBenchmark {
    private static final int CLIENTS = 16;
    private static final Duration SAMPLE = Duration.ofSeconds(30);
    private static final Pattern TOTAL = Pattern.compile("Total +\\d+ +(\\d+)");

    private final ScratchServer server;
    private final ConcurrentLinkedQueue<Long> milliseconds = new ConcurrentLinkedQueue<>();
    private final AtomicInteger errors = new AtomicInteger();
    private volatile boolean running = true;

    private MapLoadBenchmark(ScratchServer server) {
        this.server = server;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        long samples = (arguments.length > 1 ? Long.parseLong(arguments[1]) : 300) / SAMPLE.toSeconds();
        Path folder = Files.createTempDirectory("cotidal-load");
        try (ScratchServer server =
                ScratchServer.start(Distribution.get(), Path.of(arguments[0]), folder, 0, List.of("-Xmx1g"))) {
            server.store("load", TestOcean.withAmplitude(1));
            server.admin().run("Publish", "model", "load", "quantities", "M2", "resolution", 0.5);
            new MapLoadBenchmark(server).run(TestFiles.endless(server), samples);
        }
    }

    private void run(String source, long samples) throws IOException, InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool();
        IntStream.range(0, CLIENTS).forEach(seed -> threads.execute(() -> askForTiles(new SplittableRandom(seed))));
        System.out.println("phase      tiles/s  median ms  99% ms  errors  live heap MB");
        sample("warm-up");
        sample("no fit");
        AtomicInteger fits = new AtomicInteger();
        threads.execute(() -> fit(source, fits));
        for (long i = 0; i < samples; i++) {
            sample("fit " + (fits.get() + 1));
        }
        running = false;
        threads.shutdown();
        threads.awaitTermination(1, TimeUnit.MINUTES);
        System.out.println(errors + " errors; " + fits + " fits completed");
    }

    private void askForTiles(SplittableRandom random) {
        while (running) {
            double size = 90.0 / (1 << random.nextInt(4));
            double west = random.nextDouble(-180, 180 - size);
            double south = random.nextDouble(-60, 60 - size);
            long start = System.nanoTime();
            try {
                server.anonymous()
                        .map(
                                "tides:load_M2",
                                "width",
                                256,
                                "height",
                                256,
                                "bbox",
                                west + "," + south + "," + (west + size) + "," + (south + size));
                milliseconds.add((System.nanoTime() - start) / 1_000_000);
            } catch (RuntimeException e) {
                fail(e.toString());
            }
        }
    }

    private void fit(String source, AtomicInteger completed) {
        while (running) {
            Job job = server.admin()
                    .process("FitModel", "name", "busy", "source", source, "overwrite", true)
                    .with("method", "orthonormal", "degree", 3, "constituents", "M2,S2,K1,O1")
                    .submit();
            Await.until("the fit", Duration.ofHours(1), () -> !running || job.ended());
            if (!running) {
                job.cancel();
            } else if (job.status().failed()) {
                fail(job.status().error());
            } else {
                completed.incrementAndGet();
            }
        }
    }

    private void fail(String message) {
        if (errors.incrementAndGet() <= 5) {
            System.err.println(message);
        }
    }

    private void sample(String phase) throws IOException, InterruptedException {
        milliseconds.clear();
        Thread.sleep(SAMPLE.toMillis());
        List<Long> sorted = milliseconds.stream().sorted().toList();
        // The histogram is taken after a full collection.
        Matcher live = TOTAL.matcher(Jcmd.run(server, "GC.class_histogram"));
        System.out.printf(
                Locale.ROOT,
                "%-10s %7.1f %10d %7d %7d %13d%n",
                phase,
                (double) sorted.size() / SAMPLE.toSeconds(),
                sorted.get(sorted.size() / 2),
                sorted.get(sorted.size() * 99 / 100),
                errors.get(),
                live.find() ? Long.parseLong(live.group(1)) >> 20 : -1);
    }
}
