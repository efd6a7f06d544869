package org.cotidal.engine.mapping;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Seabed;

/** How the refined method's time and memory grow with the record: one basin, with 1,000 cycles and with 10,000. */
public final class MappingBenchmark {
    private MappingBenchmark() {}

    private record Cost(long heights, double seconds, double megabytes) {}

    public static void main(String[] arguments) {
        List<HeightBatch> cycles = Basin.PLAIN.cycles(0, 10_000);
        fit(cycles.subList(0, 1000));
        Cost small = fit(cycles.subList(0, 1000));
        Cost large = fit(cycles);
        for (Cost cost : List.of(small, large)) {
            System.out.printf(
                    Locale.ROOT,
                    "%,11d heights: %5.2f s, %4.1f MB of sums%n",
                    cost.heights(),
                    cost.seconds(),
                    cost.megabytes());
        }
        System.out.printf(
                Locale.ROOT,
                "Ten times the heights take %.1f times as long, and %.1f times the memory.%n",
                large.seconds() / small.seconds(),
                large.megabytes() / small.megabytes());
    }

    private static Cost fit(List<HeightBatch> cycles) {
        HeightSource source = HeightSource.of(Basin.CONVENTIONS, cycles);
        double before = liveMegabytes();
        long start = System.nanoTime();
        Survey survey = Survey.of(source, List.of(), Box.WORLD, Progress.NONE);
        Evidence evidence = new Evidence(Evidence.USUAL_WAVES, Box.WORLD, survey.resolution());
        evidence.add(source, survey.extent(), Optional.empty(), true, Progress.NONE);
        Background none = new Background(Optional.empty(), new TideModel(Conventions.UNKNOWN));
        new SeaMapper(evidence, none, Interpolator.collocation(500_000), Seabed.deep(LandMask.NONE))
                .map(Basin.CONVENTIONS, List.of(), Progress.NONE);
        double seconds = (System.nanoTime() - start) / 1e9;
        double held = liveMegabytes() - before;
        return new Cost(evidence.heights(), seconds, held);
    }

    private static double liveMegabytes() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
    }
}
