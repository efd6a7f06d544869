package org.cotidal.engine.prediction;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.observation.Station;

/** The search for the lowest astronomical tide beside finding every low water of the nodal cycle, on one thread. */
public final class DatumBenchmark {
    private static final int PLACES = 5000;
    private static final int CHECKED = 20;

    private DatumBenchmark() {}

    public static void main(String[] arguments) {
        PlaceDatums.Source datums = PlaceDatums.of(true, false, Epoch.STANDARD, List.of());
        long start = System.nanoTime();
        double[] lowest = IntStream.range(0, PLACES)
                .mapToDouble(seed -> datums.at(
                                new Station("", 0, 0, null, 0, RandomTides.constants(seed)), List.of(Datum.LAT))
                        .orElseThrow()
                        .height(Datum.LAT)
                        .metres())
                .toArray();
        double fast = (System.nanoTime() - start) / 1e6 / PLACES;

        start = System.nanoTime();
        double worst = 0;
        for (int seed = 0; seed < CHECKED; seed++) {
            double least = new TideCurve(Admittance.complete(RandomTides.constants(seed)), 0)
                    .extremes(Epoch.STANDARD.start(), Epoch.STANDARD.end(), Progress.NONE).stream()
                            .mapToDouble(TideCurve.Extreme::height)
                            .min()
                            .orElseThrow();
            worst = Math.max(worst, Math.abs(least - lowest[seed]));
        }
        double plain = (System.nanoTime() - start) / 1e6 / CHECKED;
        System.out.printf(
                Locale.ROOT,
                "Bounded search %.3f ms a place, every low water %.1f ms. Ratio: %.0f. Largest difference: %.2f mm%n",
                fast,
                plain,
                plain / fast,
                1000 * worst);
    }
}
