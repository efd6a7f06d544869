package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cotidal.scratch.ScratchServer;

/**
 * Imports and publishes a model with each of several builds, each on a scratch copy of {@code GEOSERVER_HOME}. The
 * arguments are a file that ImportModel reads, and then the plugin zips.
 */
public final class PublishBenchmark {
    private PublishBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2) {
            throw new IllegalArgumentException("Give the file of a model, and one or more plugin zips.");
        }
        Path source = Path.of(arguments[0]);
        for (String zip : List.of(arguments).subList(1, arguments.length)) {
            System.setProperty("cotidal.zip", zip);
            try (ScratchServer server = ScratchServer.forTest("-Xmx3g", "-XX:TieredStopAtLevel=4")) {
                Files.copy(source, Files.createDirectories(server.dataFolder()).resolve(source.getFileName()));
                server.editor().run("ImportModel", "name", "bench", "source", source.getFileName());
                // A small publication first loads GeoServer's classes.
                server.editor().run("Publish", "model", "bench", "resolution", 1);
                Duration before = FullSizeBenchmark.cpu(server);
                long start = System.nanoTime();
                server.editor().run("Publish", "model", "bench");
                System.out.printf(
                        Locale.ROOT,
                        "%s: published in %.1f s, and %.1f s of CPU; %.1f MB of layers, %.1f MB in the store%n",
                        zip,
                        (System.nanoTime() - start) / 1e9,
                        FullSizeBenchmark.cpu(server).minus(before).toMillis() / 1e3,
                        megabytes(server.store().home().resolve("layers")),
                        megabytes(server.store().home().resolve("models")));
            }
        }
    }

    private static double megabytes(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                            .mapToLong(file -> file.toFile().length())
                            .sum()
                    / 1e6;
        }
    }
}
