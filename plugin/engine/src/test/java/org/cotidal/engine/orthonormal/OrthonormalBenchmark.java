package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.sphere.Box;

/**
 * The orthonormal fit beside its dense version, at degree 13 with nine waves, on a simulated TOPEX/Poseidon mission
 * at 1 Hz. The heights come from memory, so no reading is timed. Arguments: the number of cycles (350), and the number
 * of heights for the dense version (8,000), whose solving is not counted.
 */
public final class OrthonormalBenchmark {
    private OrthonormalBenchmark() {}

    public static void main(String[] arguments) {
        int cycles = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 350;
        int denseHeights = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 8000;
        List<Constituent> waves = Constituent.list("M2 S2 K1 O1 N2 P1 Mf Mm Ssa");
        HeightBatch cycle = Orbit.TOPEX.cycle(0, 1.08, Box.WORLD, (seconds, lon, lat) -> TestTides.hills(lon, lat));

        long start = System.nanoTime();
        OrthonormalFit fit = OrthonormalFit.ofHeights(
                repeated(cycle, cycles), new OrthonormalOptions(13, waves, Orbit.LAND), Progress.NONE);
        waves.forEach(fit.model()::wave);
        fit.model().surface(Surface.MSL);
        double fast = rate("Fast, with solving and grids", fit.summary().observations(), start);

        int threads = Workers.threads();
        List<DenseFit> shares = Workers.map(threads, Progress.NONE, "", share -> new DenseFit(13, waves, cycle));
        start = System.nanoTime();
        Workers.forEach(threads, Progress.NONE, "", share -> shares.get(share)
                .add(slice(cycle, denseHeights * share / threads, denseHeights * (share + 1) / threads, 0)));
        double dense = rate("Dense, normal equations only", denseHeights, start);
        System.out.printf(Locale.ROOT, "Ratio: %,.0f, on %d threads%n", fast / dense, threads);
    }

    private static double rate(String title, long heights, long start) {
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf(
                Locale.ROOT, "%s: %,d heights in %.1f s, %,.0f a second%n", title, heights, seconds, heights / seconds);
        return heights / seconds;
    }

    /** One cycle's places and heights at the times of many. The cost of a fit does not depend on the heights. */
    private static HeightSource repeated(HeightBatch cycle, int cycles) {
        return new HeightSource() {
            @Override
            public Conventions conventions() {
                return Orbit.CONVENTIONS;
            }

            @Override
            public int parts() {
                return cycles;
            }

            @Override
            public ReadSummary read(int part, Consumer<HeightBatch> sink) {
                int size = 1 << 14;
                for (int first = 0; first < cycle.size(); first += size) {
                    sink.accept(slice(
                            cycle,
                            first,
                            Math.min(cycle.size(), first + size),
                            part * Orbit.TOPEX.cycleDays() * Times.DAY));
                }
                return ReadSummary.EMPTY;
            }
        };
    }

    private static HeightBatch slice(HeightBatch batch, int from, int to, double delay) {
        double[] time = Arrays.copyOfRange(batch.time(), from, to);
        for (int i = 0; i < time.length; i++) {
            time[i] += delay;
        }
        return new HeightBatch(
                "",
                time,
                Arrays.copyOfRange(batch.lon(), from, to),
                Arrays.copyOfRange(batch.lat(), from, to),
                Arrays.copyOfRange(batch.height(), from, to),
                null,
                null);
    }
}
