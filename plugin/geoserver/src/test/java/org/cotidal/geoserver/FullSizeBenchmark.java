package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;

/**
 * Serves a full-size model beside a coarse one from a scratch copy of {@code GEOSERVER_HOME} with a heap of 512 MB.
 * It times a day's curve at new points and a world map from each, in turn, and then lets sixteen clients ask at once.
 * The arguments are the plugin zip, the two {@code .cotidal} files, each with M2, and the clients' seconds.
 */
public final class FullSizeBenchmark {
    private static final List<String> MODELS = List.of("fine", "coarse");
    private static final int CLIENTS = 16;
    private static final int CURVES = 100;
    private static final int MAPS = 15;

    private FullSizeBenchmark() {}

    private interface Request {
        Reply send(Client client, String model, Random random);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length < 4) {
            throw new IllegalArgumentException("Give the plugin zip, a fine and a coarse model's file, and seconds.");
        }
        System.setProperty("cotidal.zip", arguments[0]);
        try (ScratchServer server = ScratchServer.forTest("-Xmx512m", "-XX:TieredStopAtLevel=4")) {
            Path models = Files.createDirectories(server.store().home().resolve("models"));
            for (String model : MODELS) {
                Files.copy(Path.of(arguments[1 + MODELS.indexOf(model)]), models.resolve(model + ".cotidal"));
                server.editor().run("Publish", "model", model, "quantities", "M2");
            }
            compare("a day's curve", server, CURVES, FullSizeBenchmark::curve);
            compare("a world map", server, MAPS, FullSizeBenchmark::world);
            crowd(server.anonymous(), Duration.ofSeconds(Long.parseLong(arguments[3])));
        }
    }

    /** In the open Pacific, which has more tiles than the cache holds. */
    private static Reply curve(Client client, String model, Random random) {
        String point = random.nextDouble(-178, -90) + "," + random.nextDouble(-60, -25);
        return client.process("Predict", "model", model, "points", point, "start", "2025-06-01")
                .send();
    }

    private static Reply world(Client client, String model, Random random) {
        return client.wms("GetMap", "tides:" + model + "_M2", "width", 1024, "height", 512);
    }

    private static Reply regionalMap(Client client, String model, Random random) {
        return client.wms("GetMap", "tides:" + model + "_M2", "bbox", box(random), "width", 512, "height", 512);
    }

    private static Reply regionalGrid(Client client, String model, Random random) {
        return client.process("Grid", "model", model, "quantity", "M2", "bbox", box(random))
                .send();
    }

    private static String box(Random random) {
        int side = random.nextInt(2, 40);
        int west = random.nextInt(-180, 180 - side);
        int south = random.nextInt(-70, 70 - side);
        return west + "," + south + "," + (west + side) + "," + (south + side);
    }

    /** The server's processor time comes in ticks of 10 ms, so it is a mean; the time waited is a median. */
    private static void compare(String what, ScratchServer server, int rounds, Request request) {
        Client client = server.anonymous();
        Random random = new Random(1);
        double[][] waited = new double[MODELS.size()][rounds];
        double[] worked = new double[MODELS.size()];
        for (int round = -2 * rounds; round < rounds; round++) {
            for (int model = 0; model < MODELS.size(); model++) {
                Duration before = cpu(server);
                long start = System.nanoTime();
                request.send(client, MODELS.get(model), random).ok();
                if (round >= 0) {
                    waited[model][round] = (System.nanoTime() - start) / 1e6;
                    worked[model] += (double) cpu(server).minus(before).toMillis() / rounds;
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %.0f and %.0f ms waited, ratio %.2f; %.0f and %.0f ms of CPU, ratio %.2f%n",
                what,
                Median.of(waited[0]),
                Median.of(waited[1]),
                Median.of(waited[0]) / Median.of(waited[1]),
                worked[0],
                worked[1],
                worked[0] / worked[1]);
    }

    static Duration cpu(ScratchServer server) {
        return server.process().info().totalCpuDuration().orElseThrow();
    }

    private static void crowd(Client client, Duration length) throws InterruptedException {
        List<Request> mix = List.of(
                FullSizeBenchmark::curve,
                FullSizeBenchmark::regionalMap,
                FullSizeBenchmark::curve,
                FullSizeBenchmark::world,
                FullSizeBenchmark::regionalGrid);
        long end = System.nanoTime() + length.toNanos();
        AtomicInteger sent = new AtomicInteger();
        ConcurrentLinkedQueue<String> errors = new ConcurrentLinkedQueue<>();
        List<Thread> clients = IntStream.range(0, CLIENTS)
                .mapToObj(seed -> new Thread(() -> {
                    Random random = new Random(seed);
                    while (System.nanoTime() - end < 0) {
                        try {
                            mix.get(sent.getAndIncrement() % mix.size())
                                    .send(client, MODELS.get(0), random)
                                    .ok();
                        } catch (RuntimeException | AssertionError e) {
                            errors.add(e.toString());
                        }
                    }
                }))
                .toList();
        clients.forEach(Thread::start);
        for (Thread each : clients) {
            each.join();
        }
        System.out.printf(Locale.ROOT, "%d clients: %d requests, %d errors%n", CLIENTS, sent.get(), errors.size());
        errors.stream().distinct().limit(5).forEach(System.out::println);
    }
}
