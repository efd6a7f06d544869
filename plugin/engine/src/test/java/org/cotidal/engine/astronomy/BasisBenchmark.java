package org.cotidal.engine.astronomy;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Times the tabulated time functions of ten waves beside the plain formulas, for three patterns of times. */
public final class BasisBenchmark {
    private static final List<Constituent> WAVES = Constituent.list("M2 S2 N2 K2 K1 O1 P1 Q1 Mf Mm");

    private BasisBenchmark() {}

    public static void main(String[] arguments) {
        TidalBasis basis = new TidalBasis(WAVES);
        double[] terms = new double[2 * WAVES.size()];
        for (double step : new double[] {1.08, Times.HOUR, 9.9156 * Times.DAY}) {
            double plain = nanoseconds(10_000, step, terms, time -> PlainBasis.evaluate(WAVES, time, terms));
            double fast = nanoseconds(1_000_000, step, terms, time -> basis.evaluate(time, terms, 0));
            System.out.printf(
                    Locale.ROOT,
                    "%9.0f s apart: %.0f ns, %.0f times faster than the formulas%n",
                    step,
                    fast,
                    plain / fast);
        }
    }

    private static double nanoseconds(int calls, double step, double[] terms, DoubleConsumer evaluate) {
        double least = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int round = 0; round < 6; round++) {
            long start = System.nanoTime();
            for (int i = 0; i < calls; i++) {
                evaluate.accept((i & 1023) * step);
                sum += terms[0];
            }
            least = Math.min(least, (double) (System.nanoTime() - start) / calls);
        }
        return Double.isNaN(sum) ? Double.NaN : least;
    }
}
