package org.cotidal.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Coast;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;

/**
 * Times the load of eight waves at 500 stations, two thirds of them on a coast: {@code samples/benchmark Loading
 * CELLS_A_DEGREE [SPOTL]}. The model is made up, and stored first. Given the folder of SPOTL, with its programs in
 * {@code bin} and GOT4.7 and the Green's functions in {@code working}, it then times {@code nloadf} at the same stations;
 * that model has 2 cells a degree. For the memory, set {@code JAVA_OPTS=-Xmx512m}.
 */
public final class LoadingBenchmark {
    private static final List<Constituent> WAVES = Constituent.list("M2 S2 N2 K2 K1 O1 P1 Q1");
    private static final int STATIONS = 500;

    private LoadingBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path home = Files.createTempDirectory("loading");
        Lattice lattice = Lattice.cells(Box.WORLD, 1 / (arguments.length > 0 ? Double.parseDouble(arguments[0]) : 2));
        TideModel model = new TideModel(Conventions.UNKNOWN).withTide(TideKind.OCEAN);
        for (Constituent wave : WAVES) {
            model = model.with(wave, () -> new MadeUp(lattice, wave.speed()));
        }
        try (ModelClaim claim = new ModelStore(home).claim("model", false)) {
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
        List<String> stations = stations();
        Terminal terminal = new Terminal(home);
        long start = System.nanoTime();
        terminal.text("ComputeLoading", "--model", "model", "--points", String.join(";", stations), "--format", "blq");
        double ours = since(
                start, "ComputeLoading, in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
        start = System.nanoTime();
        terminal.text("Predict", "--model", "model", "--points", "0,0", "--tide", "load", "--times", "2030-01-01");
        since(start, "The maps of the radial load");
        terminal.text("DeleteModel", "--model", "model");
        if (arguments.length > 1) {
            start = System.nanoTime();
            for (Constituent wave : WAVES) {
                for (String station : stations) {
                    nloadf(new File(arguments[1]).getAbsoluteFile(), wave, station.split(",", 0));
                }
            }
            System.out.printf(Locale.ROOT, "That is %.1f times as long.%n", since(start, "nloadf") / ours);
        }
    }

    private static void nloadf(File spotl, Constituent wave, String[] place) throws IOException, InterruptedException {
        String model = wave.name().toLowerCase(Locale.ROOT) + ".got4p7.2004";
        Process run = new ProcessBuilder(
                        spotl + "/bin/nloadf", "S", place[1], place[0], "0", model, "gr.gbaver.wef.p02.ce", "g")
                .directory(new File(spotl, "working"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (run.waitFor() != 0) {
            throw new IOException("nloadf failed on " + model);
        }
    }

    private static double since(long start, String what) {
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf(Locale.ROOT, "%s: %.1f s%n", what, seconds);
        return seconds;
    }

    private static List<String> stations() {
        Random random = new Random(1);
        List<String> stations = new ArrayList<>();
        while (stations.size() < STATIONS) {
            double lon = random.nextDouble(-180, 180);
            double lat = random.nextDouble(-60, 70);
            if (Coast.land().isLand(lon, lat)
                    && (stations.size() % 3 == 0 || !Coast.land().isLand(lon + 0.2, lat))) {
                stations.add(String.format(Locale.ROOT, "%.4f,%.4f", lon, lat));
            }
        }
        return stations;
    }

    /** A wave of half a metre over the sea, which is never held whole. */
    private record MadeUp(Lattice lattice, double seed) implements TiledGrid {
        @Override
        public int parts() {
            return 2;
        }

        @Override
        public Tile tile(int across, int up) {
            return (part, column, row) -> {
                double lon = lattice.lon(across * Tile.SIZE + column);
                double lat = lattice.lat(up * Tile.SIZE + row);
                return lattice.index(0, up * Tile.SIZE + row) < 0
                                || across * Tile.SIZE + column >= lattice.columns()
                                || Coast.land().isLand(lon, lat)
                        ? Float.NaN
                        : (float) (0.5 * Math.cos(Math.toRadians(4 * lon + 5 * lat + 90 * part) + seed));
            };
        }
    }
}
