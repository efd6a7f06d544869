package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.internal.statistics.Quantiles;
import org.cotidal.engine.quality.Finding;

/**
 * Finds the stretches in which a gauge stood still, or a gap was filled with a straight line.
 *
 * <p>Equal heights prove nothing by themselves: a stand of the tide, a calm sea or a river at its crest gives them,
 * the more so when heights are coarsely rounded. A run is stuck only when the water must have moved meanwhile by
 * several times the resolution, as the days beside it or the tide show.
 */
final class StuckRuns {
    /** A run of this length is judged without a tide. */
    private static final double LONG = 20 * Times.HOUR;

    /** The shortest run of equal heights, and the shortest line, that is judged against the tide. */
    private static final double SHORT = 2 * Times.HOUR;

    private static final double SHORTEST_LINE = 12 * Times.HOUR;
    private static final int FEWEST = 5;

    /** Times the resolution by which the water must have moved, beyond so many standard deviations of the weather. */
    private static final double MOVEMENT = 4;

    private static final double WEATHER = 4;

    /** Metres. A fitted tide that moves less may be no tide at all. */
    private static final double LEAST_TIDE = 0.02;

    /** The share of a record's days that may be calmer than {@link #MOVEMENT} asks. */
    private static final double CALM_DAYS = 0.05;

    /** A stuck sensor's noise, as a share of the tide's standard deviation. */
    private static final double JITTER = 0.03;

    /** The share of the fitted tide that must show beside a run. A river in flood has none. */
    private static final double TIDE_SHOWN = 0.5;

    /** The heights on each side from which the resolution is told, since it may change in a long record. */
    private static final int NEIGHBOURS = 100;

    private StuckRuns() {}

    /** Runs of a day or more, among days on which the water moves. */
    static List<BadHeights> lasting(Gauge gauge) {
        List<Run> runs = equalRuns(gauge, LONG);
        if (runs.isEmpty()) {
            return List.of();
        }
        BitSet suspect = new BitSet();
        runs.forEach(run -> suspect.set(run.from, run.to));
        double[] time = gauge.time();
        List<Double> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < time.length; from = to) {
            to = gauge.indexAt(time[from] + Times.DAY);
            if (suspect.get(from, to).isEmpty() && time[to - 1] - time[from] >= LONG) {
                ranges.add(Gauge.range(gauge.height(), from, to));
            }
        }
        double calm = ranges.isEmpty()
                ? 0
                : Quantiles.of(ranges.stream().mapToDouble(Double::doubleValue).toArray())
                        .at(CALM_DAYS);
        return runs.stream()
                .filter(run -> {
                    double days = Math.min(9, Math.max(1, run.seconds(gauge) / Times.DAY));
                    double beside = run.beside(gauge, Times.DAY).stream()
                            .mapToDouble(side -> Gauge.range(gauge.height(), side.from, side.to))
                            .min()
                            .orElse(0);
                    // Like a random walk, the water strays with the root of the time.
                    return Math.min(calm, beside) * Math.sqrt(days) > MOVEMENT * resolution(gauge, run);
                })
                .map(run -> run.bad(gauge, gauge.height()[run.from]))
                .toList();
    }

    /** Runs and straight lines that the tide should have bent. */
    static List<BadHeights> againstTheTide(Detided record, double resolution) {
        Gauge gauge = record.gauge();
        double[] weather = new double[7];
        Arrays.setAll(weather, hours -> Double.NaN);
        List<BadHeights> found = new ArrayList<>();
        BitSet taken = new BitSet();
        for (Run run : equalRuns(gauge, SHORT)) {
            int hours = (int) Math.min(weather.length - 1, Math.ceil(run.seconds(gauge) / Times.HOUR));
            weather[hours] = Double.isNaN(weather[hours]) ? record.change(hours * Times.HOUR) : weather[hours];
            double moved = Gauge.range(record.predicted(), run.from, run.to) - WEATHER * weather[hours];
            if (moved > LEAST_TIDE && moved > MOVEMENT * resolution(gauge, run) && tideShowsBeside(record, run)) {
                found.add(run.bad(gauge, gauge.height()[run.from]));
                taken.set(run.from, run.to);
            }
        }
        double[] some = Arrays.copyOf(record.predicted(), Math.min(gauge.size(), 20_000));
        double tolerance = Math.max(1.01 * resolution, JITTER * Median.robustSigma(some, 0));
        for (Run run : straightRuns(gauge, tolerance)) {
            double bend = bend(gauge.time(), record.predicted(), run) - WEATHER * record.change(6 * Times.HOUR);
            if (taken.get(run.from, run.to).isEmpty()
                    && bend > Math.max(LEAST_TIDE, 2 * MOVEMENT * Math.max(tolerance, resolution(gauge, run)))
                    && tideShowsBeside(record, run)) {
                double[] heights = Arrays.copyOfRange(gauge.height(), run.from, run.to);
                boolean level = Gauge.range(heights, 0, heights.length) < 4 * tolerance;
                found.add(run.bad(gauge, level ? Median.inPlace(heights) : Double.NaN));
            }
        }
        return found;
    }

    private static List<Run> equalRuns(Gauge gauge, double shortest) {
        double[] time = gauge.time();
        double[] height = gauge.height();
        double widest = 3 * Math.max(Times.HOUR, gauge.step());
        List<Run> runs = new ArrayList<>();
        int all = 0;
        for (int from = 0, to = 1; from < time.length; from = to++, all++) {
            while (to < time.length && height[to] == height[from] && time[to] - time[to - 1] <= widest) {
                to++;
            }
            if (to - from >= FEWEST && time[to - 1] - time[from] >= shortest) {
                runs.add(new Run(from, to));
            }
        }
        // Some files repeat each reading until the next, and all their runs are alike.
        double usual = (double) time.length / all;
        runs.removeIf(run -> run.to - run.from < 3 * usual);
        return runs;
    }

    /** Stretches that keep within a tolerance of a line from their first height (the swinging door of Bristol, 1990). */
    private static List<Run> straightRuns(Gauge gauge, double tolerance) {
        double[] time = gauge.time();
        double[] height = gauge.height();
        double widest = 1.5 * Math.max(Times.HOUR, gauge.step());
        List<Run> runs = new ArrayList<>();
        for (int from = 0; from < time.length - 1; ) {
            double least = Double.NEGATIVE_INFINITY;
            double greatest = Double.POSITIVE_INFINITY;
            int to = from + 1;
            for (; to < time.length && time[to] - time[to - 1] <= widest; to++) {
                double rise = height[to] - height[from];
                double pace = 1 / (time[to] - time[from]);
                least = Math.max(least, (rise - tolerance) * pace);
                greatest = Math.min(greatest, (rise + tolerance) * pace);
                if (!(least <= greatest)) {
                    break;
                }
            }
            boolean line = to - from >= 2 * FEWEST && time[to - 1] - time[from] >= SHORTEST_LINE;
            if (line) {
                runs.add(new Run(from, to));
            }
            from = line ? to : Math.max(from + 1, to - 1);
        }
        return runs;
    }

    /** The range of some values about the chord from their first to their last. */
    private static double bend(double[] time, double[] values, Run run) {
        double slope = (values[run.to - 1] - values[run.from]) / (time[run.to - 1] - time[run.from]);
        double[] off = IntStream.range(run.from, run.to)
                .mapToDouble(i -> values[i] - slope * (time[i] - time[run.from]))
                .toArray();
        return Gauge.range(off, 0, off.length);
    }

    private static boolean tideShowsBeside(Detided record, Run run) {
        Gauge gauge = record.gauge();
        return run.beside(gauge, SHORTEST_LINE).stream()
                .anyMatch(side -> bend(gauge.time(), gauge.height(), side)
                        > TIDE_SHOWN * bend(gauge.time(), record.predicted(), side));
    }

    /** The least change between heights near a run, on the side where that is greater. */
    private static double resolution(Gauge gauge, Run run) {
        double before = leastChange(gauge.height(), Math.max(0, run.from - NEIGHBOURS), run.from + 1);
        double after = leastChange(gauge.height(), run.to - 1, Math.min(gauge.size(), run.to + NEIGHBOURS));
        return before + after == 0 ? Double.POSITIVE_INFINITY : Math.max(before, after);
    }

    /** 0 when there are too few different heights to tell. */
    private static double leastChange(double[] height, int from, int to) {
        double[] values = Histogram.of(Arrays.copyOfRange(height, from, to)).value();
        return values.length < 3
                ? 0
                : IntStream.range(1, values.length)
                        .mapToDouble(i -> values[i] - values[i - 1])
                        .min()
                        .orElseThrow();
    }

    /** The heights from one index up to another. */
    private record Run(int from, int to) {
        double seconds(Gauge gauge) {
            return gauge.time()[to - 1] - gauge.time()[from];
        }

        /** The stretches of a length just before and after, where the record has them. */
        List<Run> beside(Gauge gauge, double length) {
            List<Run> sides = new ArrayList<>();
            if (from > 0) {
                sides.add(new Run(gauge.indexAt(gauge.time()[from - 1] - length), from));
            }
            if (to < gauge.size()) {
                sides.add(new Run(to, gauge.indexAt(gauge.time()[to] + length + 1)));
            }
            sides.removeIf(side -> side.seconds(gauge) < length / 2);
            return sides;
        }

        BadHeights bad(Gauge gauge, double value) {
            return new BadHeights(Finding.Kind.STUCK, gauge.rows(from, to), value);
        }
    }
}
