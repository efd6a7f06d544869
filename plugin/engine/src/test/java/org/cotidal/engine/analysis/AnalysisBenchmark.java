package org.cotidal.engine.analysis;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.currentmeter.CurrentAnalysis;
import org.cotidal.engine.internal.currentmeter.CurrentRecord;
import org.cotidal.engine.quality.Checks;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Times whole analyses, with their intervals, beside a dense QR solution of the same waves without intervals: 19 years
 * of hourly heights, and a repeat series of 900. Given a Python that has UTide, it times only 19 years of hourly currents,
 * beside UTide's least squares with linear intervals.
 */
public final class AnalysisBenchmark {
    private AnalysisBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length > 0) {
            currents(arguments[0]);
            return;
        }
        double[] hours = Records.times(166_554, Times.HOUR);
        double[] heights = Records.rounded(
                Records.noisy(hours, Records.heights(hours, Records.TIDE), 0.1, Times.DAY, new SplittableRandom(1)),
                0.001);
        double checked = seconds(1, 15, () -> Records.check(Checks.ON, hours, heights));
        double unchecked = seconds(1, 15, () -> Records.check(Checks.OFF, hours, heights));
        System.out.printf(
                Locale.ROOT,
                "19 hourly years, default options: %.0f ms, %.2f times as long as without the checks%n",
                1000 * checked,
                checked / unchecked);
        List<Constituent> usual = WaveChoice.usual(new Sampling(2, Times.HOUR, true, false));
        compare("19 hourly years", Records.times(166_554, Times.HOUR), usual.subList(0, 68), 1, 3);
        compare("900 repeat cycles", Records.times(900, Records.REPEAT), usual.subList(0, 9), 1000, 8);
    }

    private static void currents(String python) throws IOException {
        double[] hours = Records.times(166_554, Times.HOUR);
        SplittableRandom random = new SplittableRandom(1);
        double[] east = Records.noisy(hours, Records.heights(hours, Records.TIDE), 0.1, Times.DAY, random);
        double[] north =
                Records.noisy(hours, Records.heights(hours, Records.constants("M2 0.3 80")), 0.1, Times.DAY, random);
        CurrentAnalysis analysis = new CurrentAnalysis(WaveChoice.AUTOMATIC, false, null, time -> true);
        double ours = seconds(1, 15, () -> {
            CurrentRecord record = new CurrentRecord("", 0, 50);
            for (int i = 0; i < hours.length; i++) {
                record.add(hours[i], CurrentRecord.ONLY_BIN, Double.NaN, east[i], north[i]);
            }
            analysis.of(record, Progress.NONE);
        });
        Process utide = new ProcessBuilder(python, "-c", """
                import sys, timeit, numpy, utide
                t, u, v = numpy.loadtxt(sys.stdin).T
                t = numpy.datetime64('2000-01-01') + t.astype('timedelta64[s]')
                solve = lambda: utide.solve(t, u, v, lat=50, method='ols', conf_int='linear', trend=False, verbose=False)
                print(min(timeit.repeat(solve, number=1, repeat=3)))
                """)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (Writer rows = utide.outputWriter(StandardCharsets.US_ASCII)) {
            for (int i = 0; i < hours.length; i++) {
                rows.write(hours[i] + " " + east[i] + " " + north[i] + "\n");
            }
        }
        double theirs =
                Double.parseDouble(new String(utide.getInputStream().readAllBytes(), StandardCharsets.US_ASCII));
        System.out.printf(
                Locale.ROOT,
                "19 hourly years of currents: %.0f ms, %.0f times faster than UTide's %.1f s%n",
                1000 * ours,
                theirs / ours,
                theirs);
    }

    private static void compare(String name, double[] times, List<Constituent> waves, int calls, int rounds) {
        double[] heights =
                Records.noisy(times, Records.heights(times, Records.TIDE), 0.1, Times.DAY, new SplittableRandom(1));
        WaveChoice choice = new WaveChoice(waves, List.of(), false);
        double ours = seconds(
                calls, rounds, () -> HarmonicAnalysis.of(new Samples(times, heights), choice, false, Progress.NONE));
        double dense = seconds(calls, calls > 1 ? 2 : 1, () -> dense(times, heights, waves));
        System.out.printf(
                Locale.ROOT,
                "%s, %d waves: %.3f ms, %.1f times faster than QR%n",
                name,
                waves.size(),
                1000 * ours,
                dense / ours);
    }

    private static void dense(double[] times, double[] heights, List<Constituent> waves) {
        DMatrixRMaj design = new DMatrixRMaj(times.length, 1 + 2 * waves.size());
        TidalBasis basis = new TidalBasis(waves);
        for (int i = 0; i < times.length; i++) {
            design.set(i, 0, 1);
            basis.evaluate(times[i], design.data, i * design.numCols + 1);
        }
        CommonOps_DDRM.solve(design, new DMatrixRMaj(heights), new DMatrixRMaj(design.numCols, 1));
    }

    private static double seconds(int calls, int rounds, Runnable work) {
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            for (int call = 0; call < calls; call++) {
                work.run();
            }
            least = Math.min(least, (System.nanoTime() - start) / 1e9 / calls);
        }
        return least;
    }
}
