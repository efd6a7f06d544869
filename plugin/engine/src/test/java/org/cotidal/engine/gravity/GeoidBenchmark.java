package org.cotidal.engine.gravity;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * Global geoid grids beside GeographicLib's {@code GravityCircle}, in CPU seconds, so that our threads give no
 * advantage. It also asks GeographicLib for the potential on our geoid, from pole to pole. Needs {@code g++} and the
 * library's headers (Debian: {@code libgeographiclib-dev}). Arguments are pairs of a degree and a grid step.
 */
final class GeoidBenchmark {
    private static final Conventions GRS80 = Planets.conventions(Ellipsoid.GRS80, TideSystem.MEAN);
    private static final int CHECKS = 60;

    private GeoidBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String[] cases = arguments.length > 0 ? arguments : new String[] {"360", "1", "360", "0.125", "2190", "0.5"};
        Path folder = Files.createTempDirectory("cotidal-benchmark");
        try {
            try (InputStream source = GeoidBenchmark.class.getResourceAsStream("baseline.cpp")) {
                Files.copy(source, folder.resolve("baseline.cpp"));
            }
            run(folder, "", "g++", "-O2", "baseline.cpp", "-lGeographicLib", "-o", "baseline");
            System.out.println("degree   step  GeographicLib s  Cotidal s  ratio  worst difference m2/s2");
            for (int i = 0; i + 1 < cases.length; i += 2) {
                compare(folder, Integer.parseInt(cases[i]), Double.parseDouble(cases[i + 1]));
            }
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static void compare(Path folder, int degree, double step) throws IOException, InterruptedException {
        GravityModel model = Planets.grs80(degree);
        Lattice lattice = Lattice.cells(Box.WORLD, step);
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        Field geoid = Geoid.heights(model, Planets.U0, lattice, GRS80, Progress.NONE);
        int runs = degree <= 360 && step >= 1 ? 20 : 2;
        double ours = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            long start = system.getProcessCpuTime();
            geoid = Geoid.heights(model, Planets.U0, lattice, GRS80, Progress.NONE);
            ours = Math.min(ours, (system.getProcessCpuTime() - start) / 1e9);
        }
        StringBuilder places = new StringBuilder();
        for (int i = 0; i <= CHECKS; i++) {
            int row = i * (lattice.rows() - 1) / CHECKS;
            int column = i * 37 % lattice.columns();
            places.append(lattice.lon(column) + " " + lattice.lat(row) + " " + geoid.node(column, row) + "\n");
        }
        write(model, folder);
        double[] answers = run(
                        folder, places.toString(), folder.resolve("baseline").toString(), ".", "" + step, "" + runs)
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        double worst = Arrays.stream(answers)
                .skip(1)
                .map(potential -> Math.abs(potential - Planets.U0))
                .max()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%6d %6.3f %16.3f %10.3f %6.1f %23.5f%n",
                degree,
                step,
                answers[0],
                ours,
                answers[0] / ours,
                worst);
    }

    /** GeographicLib's two files: constants, then little-endian coefficients by order, with C00 given as zero. */
    private static void write(GravityModel model, Path folder) throws IOException {
        Files.writeString(folder.resolve("planet.egm"), String.format(Locale.ROOT, """
                EGMF-1
                ModelRadius %1$f
                ModelMass %2$f
                AngularVelocity 7.292115e-5
                ReferenceRadius %1$f
                ReferenceMass %2$f
                Flattening 1/298.257222101
                ID PLANET00
                """, model.radius(), model.gm()));
        Coefficients series = model.coefficients();
        int degree = series.degree();
        ByteBuffer bytes =
                ByteBuffer.allocate(24 + 8 * (degree + 1) * (degree + 1)).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("PLANET00".getBytes(StandardCharsets.US_ASCII)).putInt(degree).putInt(degree);
        for (int part = 0; part < 2; part++) {
            for (int m = part; m <= degree; m++) {
                for (int n = m; n <= degree; n++) {
                    bytes.putDouble(n == 0 ? 0 : part == 0 ? series.cosine(n, m) : series.sine(n, m));
                }
            }
        }
        Files.write(
                folder.resolve("planet.egm.cof"), bytes.putInt(-1).putInt(-1).array());
    }

    private static String run(Path folder, String input, String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.US_ASCII));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed.");
        }
        return output;
    }
}
