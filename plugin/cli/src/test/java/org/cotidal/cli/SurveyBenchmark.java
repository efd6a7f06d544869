package org.cotidal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Reduces a survey to MLLW with an observed gauge, from GeoPackage to GeoPackage: {@code samples/benchmark Survey [ROWS]}. Beside
 * it are GDAL's time to copy the file, and ours for the plain tide as CSV. Each run has a Java of its own, with a heap of 512 MB.
 * It needs ogr2ogr.
 */
public final class SurveyBenchmark {
    private SurveyBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int rows = arguments.length == 0 ? 1_000_000 : Integer.parseInt(arguments[0]);
        Path folder = Files.createTempDirectory("cotidal-survey");
        try {
            survey(folder.resolve("survey.csv"), rows);
            String model = Path.of(System.getProperty("cotidal.root"), "samples/data/tides.zip")
                    .toString();
            seconds(folder, cotidal("ImportModel --name sample --source", List.of(model)));
            seconds(
                    folder,
                    List.of(
                            ("ogr2ogr survey.gpkg survey.csv -s_srs EPSG:4326 -t_srs EPSG:32630 -oo X_POSSIBLE_NAMES=lon"
                                            + " -oo Y_POSSIBLE_NAMES=lat -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES")
                                    .split(" ")));
            String end = Instant.parse("2027-03-01T02:00:00Z")
                    .plusMillis(250L * rows)
                    .toString();
            seconds(
                    folder,
                    cotidal(
                            "Predict --model sample --points=-5.5,48.3 --start 2027-03-01 --out gauge.csv --end",
                            List.of(end)));
            List<String> options = List.of("--relativeTo=mllw", "--observed=gauge.csv", "--observedDatum=msl");
            System.out.printf(
                    Locale.ROOT,
                    "%,d soundings. ogr2ogr's copy: %.1f s. CSV to CSV: %.1f s. Reduced, as GeoPackage: %.1f s.%n",
                    rows,
                    seconds(folder, List.of("ogr2ogr", "copy.gpkg", "survey.gpkg")),
                    seconds(folder, cotidal("Predict --model sample --source survey.csv --out out.csv", List.of())),
                    seconds(folder, cotidal("Predict --model sample --source survey.gpkg --out out.gpkg", options)));
        } finally {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    /** Lines of 2,000 soundings off Brittany, at four a second. */
    private static void survey(Path file, int rows) throws IOException {
        Instant start = Instant.parse("2027-03-01T00:00:00Z");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.println("line,time,lon,lat,depth");
            for (int i = 0; i < rows; i++) {
                int line = i / 2000;
                out.printf(
                        Locale.ROOT,
                        "L%d,%s,%.7f,%.7f,%.2f%n",
                        line,
                        start.plusMillis(250L * i),
                        -5.7 + 1e-4 * (i % 2000),
                        48.2 + 2e-4 * line,
                        100 + 10 * Math.sin(i / 300.0));
            }
        }
    }

    private static List<String> cotidal(String words, List<String> more) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> start =
                List.of(java, "-Xmx512m", "-cp", System.getProperty("java.class.path"), Cotidal.class.getName());
        return Stream.of(start, List.of(words.split(" ")), more)
                .flatMap(List::stream)
                .toList();
    }

    private static double seconds(Path folder, List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("COTIDAL_HOME", folder.toString());
        long start = System.nanoTime();
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(output);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
