package org.cotidal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The sample altimetry: 120 simulated cycles over the North Atlantic, above the TOPEX ellipsoid. */
final class SampleTracks {
    static final Path DATA = Path.of(System.getProperty("cotidal.root"), "samples", "data");

    private SampleTracks() {}

    /** Writes cycles {@code first} to {@code last} as a CSV file in a folder. */
    static Path cycles(int first, int last, Path folder) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(DATA.resolve("tracks.csv.gz")))) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            Stream<String> rows = lines.stream().skip(1).filter(line -> {
                int cycle = Integer.parseInt(line.split(",")[4]);
                return cycle >= first && cycle <= last;
            });
            return Files.write(
                    folder.resolve("cycles-" + first + "-" + last + ".csv"),
                    Stream.concat(Stream.of(lines.get(0)), rows).toList());
        }
    }
}
