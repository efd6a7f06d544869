package org.cotidal.engine.internal.dynamics;

import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.gridding.TideMapper;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.internal.sparse.HermitianMatrix;
import org.cotidal.engine.internal.sparse.SparseLdl;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;

/**
 * The sparse solver beside SuperLU on the same matrices, and how a whole fit grows with its mesh. The sea is a made-up
 * shelf with islands. Times are CPU seconds of all threads. The argument is a Python that has SciPy.
 */
public final class DynamicBenchmark {
    private static final Bathymetry SHELF = new MadeSea(
            (lon, lat) -> Math.sin(lon) * Math.sin(1.3 * lat) > 0.7 ? Double.NaN : 60 + 30 * Math.sin(0.7 * lon + lat),
            1500);

    private DynamicBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String python = arguments.length > 0 ? arguments[0] : "python3";
        List<Station> points = passes();
        Network network = new Network(points);
        fit(points, 12_000);
        fit(points, 12_000);
        double coarse = fit(points, 12_000);
        double fine = fit(points, 48_000);
        System.out.printf(Locale.ROOT, "The finer fit takes %.1f times as long.%n", fine / coarse);
        for (int nodes : new int[] {12_000, 48_000}) {
            compare(network, new Domain(network, settings(nodes), Progress.NONE), python);
        }
    }

    private static DynamicMapper.Settings settings(int nodes) {
        return new DynamicMapper.Settings(
                (box, lowWater) -> SHELF, Box.WORLD, 500_000, nodes, null, true, List.of(), List.of());
    }

    private static List<Station> passes() {
        Random random = new Random(1);
        List<Station> points = new ArrayList<>();
        for (int pass = 0; pass < 8; pass++) {
            for (double lat = 40; lat < 48; lat += 0.2) {
                double lon = 2.8 * Math.floor(pass / 2.0) + (pass % 2 == 0 ? 0.4 : -0.4) * (lat - 44);
                Harmonic tide = Harmonic.polar(1 + 0.01 * random.nextGaussian(), 25 * lon, 0.01);
                points.add(new Station("", lon, lat, pass, Double.NaN, Map.of(Channel.M2, tide)));
            }
        }
        return points;
    }

    private static double fit(List<Station> points, int nodes) {
        double start = cpu();
        TideMapper.Tide tide = new DynamicMapper(settings(nodes))
                .map(Lattice.cells(Box.WORLD, 90), points, List.of(Channel.M2), lattice -> Map.of(), Progress.NONE);
        double seconds = cpu() - start;
        System.out.printf(
                Locale.ROOT,
                "A fit on %,d nodes: %.2f s%n",
                tide.quality().orElseThrow().nodes(),
                seconds);
        return seconds;
    }

    private static void compare(Network network, Domain domain, String python)
            throws IOException, InterruptedException {
        double start = cpu();
        Unknowns unknowns = new Unknowns(domain.mesh(), domain.box(), network, domain::place);
        double ordering = cpu() - start;
        HermitianMatrix matrix = matrix(domain, unknowns);
        SparseLdl factor = new SparseLdl(matrix.tree());
        start = cpu();
        factor.factor(matrix, Progress.NONE);
        double ours = cpu() - start;
        String[] theirs = superLu(matrix, python).strip().split(" ", 2);
        double seconds = Double.parseDouble(theirs[0]);
        System.out.printf(
                Locale.ROOT,
                "%,d unknowns: ours %.2f s, after %.2f s of ordering; SuperLU (%s) %.2f s. That is %.1f times ours, or %.1f with the ordering.%n",
                unknowns.size(),
                ours,
                ordering,
                theirs[1],
                seconds,
                seconds / ours,
                seconds / (ours + ordering));
    }

    /** The matrix of M2's first round. */
    private static HermitianMatrix matrix(Domain domain, Unknowns unknowns) {
        Mesh mesh = unknowns.mesh();
        Hydraulics hydraulics = new Hydraulics(mesh);
        ScaleField even = new ScaleField(Box.WORLD, 1e7, 1, new double[mesh.nodes()], new double[mesh.nodes()]);
        Inversion inversion = new Inversion(unknowns);
        new WaveFit(
                        new WaveFit.Sea(
                                unknowns, hydraulics, Channel.M2, even, false, new Lagoons(unknowns.network(), domain)),
                        WaveData.of(Channel.M2, unknowns.network(), domain::spot, null),
                        new EquationErrors.Local(even, even))
                .round(inversion, 0, Progress.NONE);
        return inversion.matrix();
    }

    private static String superLu(HermitianMatrix matrix, String python) throws IOException, InterruptedException {
        Path file = Files.createTempFile("matrix", ".bin");
        try (InputStream script = DynamicBenchmark.class.getResourceAsStream("superlu.py")) {
            write(matrix, file);
            ProcessBuilder builder = new ProcessBuilder(python, "-", file.toString());
            // Idle BLAS threads spin, which would count against SuperLU.
            builder.environment().put("OPENBLAS_NUM_THREADS", "1");
            Process process =
                    builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
            try (OutputStream in = process.getOutputStream()) {
                script.transferTo(in);
            }
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
            if (process.waitFor() != 0) {
                throw new IOException(python + " failed. Give a Python that has SciPy.");
            }
            return output;
        } finally {
            Files.delete(file);
        }
    }

    /** Writes the elements in our order of elimination, which SuperLU may keep. */
    private static void write(HermitianMatrix matrix, Path file) throws IOException {
        Graph pattern = matrix.tree().pattern();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int row = 0; row < pattern.size(); row++) {
                for (int link = pattern.start()[row]; link < pattern.start()[row + 1]; link++) {
                    int column = pattern.neighbours()[link];
                    if (matrix.get(row, column, 0) != 0 || matrix.get(row, column, 1) != 0) {
                        for (double number : new double[] {
                            matrix.tree().position(row),
                            matrix.tree().position(column),
                            matrix.get(row, column, 0),
                            matrix.get(row, column, 1)
                        }) {
                            out.writeDouble(number);
                        }
                    }
                }
            }
        }
    }

    private static double cpu() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9;
    }
}
