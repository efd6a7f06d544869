package org.cotidal.formats.observation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.formats.netcdf.ClassicFile;
import ucar.nc2.NetcdfFileSubclass;
import ucar.nc2.Variable;
import ucar.nc2.iosp.netcdf3.N3raf;

/**
 * Times reading, scaling and checking heights on one core, beside plainer work on the same files. The argument is a
 * folder of classic netCDF tracks; without one, ten million heights are made.
 */
public final class ReadingBenchmark {
    private static final int HEIGHTS = 500_000;

    private ReadingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory("cotidal-benchmark");
        try {
            Path tracks = arguments.length > 0 ? Path.of(arguments[0]).toAbsolutePath() : tracks(scratch);
            List<Path> files = list(tracks);
            long heights = read(tracks);
            double ours = seconds(() -> read(tracks));
            System.out.printf("netCDF: %,d heights, %.1f million a second%n", heights, heights / ours / 1e6);
            System.out.printf("  %.1f times the time of reading the bytes alone%n", ours / seconds(() -> bytes(files)));
            System.out.printf(
                    "  %.1f times as fast as Unidata's library, which neither scales nor checks%n",
                    seconds(() -> library(files)) / ours);
            Path table = table(scratch);
            double csv = seconds(() -> read(table));
            System.out.printf("CSV: %.1f million heights a second%n", HEIGHTS / csv / 1e6);
            System.out.printf(
                    "  %.1f times as fast as String.split with the JDK's parsers%n", seconds(() -> split(table)) / csv);
        } finally {
            for (Path file : list(scratch)) {
                Files.delete(file);
            }
            Files.delete(scratch);
        }
    }

    /** The least processor time of three runs on this thread, the system's share included. */
    private static double seconds(LongSupplier work) {
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < 3; run++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            if (work.getAsLong() == 0) {
                throw new IllegalStateException("Nothing was read");
            }
            least = Math.min(least, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
        }
        return least;
    }

    private static long read(Path source) {
        try (Observations observations = Read.open(source)) {
            HeightSource heights = observations.heights();
            return IntStream.range(0, heights.parts())
                    .mapToLong(part -> heights.read(part, batch -> {}).heights())
                    .sum();
        }
    }

    private static long bytes(List<Path> files) {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 17);
        return sum(files, file -> {
            try (FileChannel channel = FileChannel.open(file)) {
                while (channel.read(buffer.clear()) > 0) {
                    buffer.flip();
                }
                return channel.size();
            }
        });
    }

    private static long library(List<Path> files) {
        return sum(files, file -> {
            long values = 0;
            try (ucar.nc2.NetcdfFile netcdf = new NetcdfFileSubclass(
                    new N3raf(), new ucar.unidata.io.RandomAccessFile(file.toString(), "r"), "", null)) {
                for (Variable variable : netcdf.getVariables()) {
                    values += ((double[]) variable.read().get1DJavaArray(double.class)).length;
                }
            }
            return values;
        });
    }

    private static long split(Path table) {
        return sum(List.of(table), file -> {
            try (Stream<String> lines = Files.lines(file)) {
                return (long) lines.skip(1)
                        .map(line -> line.split(",", -1))
                        .mapToDouble(cells -> Times.seconds(Instant.parse(cells[0]))
                                + Arrays.stream(cells, 1, 5)
                                        .mapToDouble(Double::parseDouble)
                                        .sum())
                        .sum();
            }
        });
    }

    private interface Count {
        long of(Path file) throws IOException;
    }

    private static long sum(List<Path> files, Count count) {
        try {
            long sum = 0;
            for (Path file : files) {
                sum += count.of(file);
            }
            return sum;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static Path tracks(Path folder) throws IOException {
        Function<IntToDoubleFunction, double[]> column =
                value -> IntStream.range(0, HEIGHTS).mapToDouble(value).toArray();
        ClassicFile track = new ClassicFile()
                .along("time", column.apply(i -> 1.08 * i))
                .with("units", "seconds since 2000-01-01")
                .along("lon", column.apply(i -> 0.05 * i % 360))
                .with("scale_factor", 1e-6)
                .along("lat", column.apply(i -> 66 * Math.sin(i / 1000.0)))
                .with("scale_factor", 1e-6)
                .along("ssh", column.apply(i -> 50 * Math.sin(i / 77.0)))
                .with("scale_factor", 1e-4)
                .with("units", "m")
                .along("track", column.apply(i -> 1 + i / 3000))
                .with("scale_factor", 1.0);
        for (int cycle = 0; cycle < 20; cycle++) {
            track.write(folder.resolve(cycle + ".nc"));
        }
        return folder;
    }

    private static Path table(Path folder) throws IOException {
        Stream<String> rows = IntStream.range(0, HEIGHTS)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%s,%.6f,%.6f,%.4f,%d",
                        Times.instant(1.08 * i),
                        0.05 * i % 360,
                        66 * Math.sin(i / 1000.0),
                        50 * Math.sin(i / 77.0),
                        1 + i / 3000));
        return Files.write(
                folder.resolve("table.csv"),
                Stream.concat(Stream.of("time,lon,lat,ssh,track"), rows).toList());
    }
}
