package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.Turns;

/**
 * Finds the high and low waters of a series, stretch by stretch between its gaps, and takes their means.
 *
 * <p>A turn is sought wherever the hourly means turn. Its height is the extreme of a quartic through the heights within two
 * hours. That smooths the waves and seiches of dense data, and passes through hourly data without cutting their peaks.
 */
final class ObservedTurns {
    private static final List<Datum> SUMMED = List.of(Datum.MLLW, Datum.MLW, Datum.MHW, Datum.MHHW);

    /** One hourly height may be missing. */
    private static final double LONGEST_STEP = 2.1 * Times.HOUR;

    /** Between high and low waters: a diurnal tide's longest, and less than if a whole semidiurnal tide were missing. */
    private static final double LONGEST_TURN = 17 * Times.HOUR;

    /** A stretch's last hours only complete the tidal days that begin before them. */
    private static final double LAST_HOURS = 21 * Times.HOUR;

    private static final double WINDOW = 2.05 * Times.HOUR;
    private static final int TERMS = 5;

    /** The quartic is searched in so many steps, for an hour each way. */
    private static final int STEPS = 12;

    private final double[] time;
    private final double[] height;
    private final Turns turns = new Turns();
    private final List<Mean> means = SUMMED.stream().map(level -> new Mean()).toList();
    private final Mean all = new Mean();
    private double start = Double.NaN;
    private double end = Double.NaN;
    private double seconds;

    /** {@code turnsOnly} says that the heights are high and low waters already. */
    ObservedTurns(double[] time, double[] height, boolean turnsOnly) {
        this.time = time;
        this.height = height;
        for (int first = 0, i = 1; i <= time.length; i++) {
            if (i == time.length || time[i] - time[i - 1] > (turnsOnly ? LONGEST_TURN : LONGEST_STEP)) {
                addStretch(first, i, turnsOnly);
                first = i;
            }
        }
    }

    /** MLLW, MLW, MTL, MHW or MHHW; or MSL, the mean of the same period, which high and low waters alone do not give. */
    double mean(Datum level) {
        return switch (level) {
            case MSL -> all.value();
            case MTL -> (mean(Datum.MLW) + mean(Datum.MHW)) / 2;
            default -> means.get(SUMMED.indexOf(level)).value();
        };
    }

    int highs() {
        return means.get(SUMMED.indexOf(Datum.MHW)).count;
    }

    int lows() {
        return means.get(SUMMED.indexOf(Datum.MLW)).count;
    }

    double start() {
        return start;
    }

    double end() {
        return end;
    }

    /** The length of the period, less its gaps. */
    double seconds() {
        return seconds;
    }

    /** The rows from {@code first} to before {@code last}. */
    private void addStretch(int first, int last, boolean turnsOnly) {
        double from = time[first] + WINDOW;
        double to = time[last - 1] - LAST_HOURS;
        if (to <= from) {
            return;
        }
        turns.begin(Turns.LEAST_RANGE);
        double before = Double.NaN;
        double level = Double.NaN;
        for (int middle = first, hour = first, next; hour < last; middle = (hour + next) / 2, hour = next) {
            double sum = height[hour];
            for (next = hour + 1; !turnsOnly && next < last && time[next] - time[hour] < 0.95 * Times.HOUR; next++) {
                sum += height[next];
            }
            double after = sum / (next - hour);
            boolean high = level > before;
            if (!Double.isNaN(before) && high != (after > level)) {
                if (turnsOnly) {
                    turns.add(time[middle], level, high);
                } else {
                    addPeak(middle, first, last, high);
                }
            }
            before = level;
            level = after;
        }
        for (int k = 0; k < SUMMED.size(); k++) {
            turns.sum(SUMMED.get(k), from, to, means.get(k));
        }
        for (int i = first + 1; time[i] < to; i++) {
            all.add(time[i], height[i], time[i] < from ? 0 : time[i + 1] - time[i - 1]);
        }
        start = Double.isNaN(start) ? from : start;
        end = to;
        seconds += to - from;
    }

    private void addPeak(int middle, int first, int last, boolean high) {
        int from = Math.max(first, Math.min(middle - TERMS / 2, last - TERMS));
        int to = from + TERMS;
        while (from > first && time[middle] - time[from - 1] < WINDOW) {
            from--;
        }
        while (to < last && time[to] - time[middle] < WINDOW) {
            to++;
        }
        double[] quartic = quartic(from, to, middle);
        double peak = quartic[0];
        double when = time[middle];
        for (int step = -STEPS; step <= STEPS; step++) {
            double x = (double) step / STEPS;
            double value = quartic[0] + x * (quartic[1] + x * (quartic[2] + x * (quartic[3] + x * quartic[4])));
            double at = time[middle] + x * Times.HOUR;
            if (at >= time[from] && at <= time[to - 1] && (high ? value > peak : value < peak)) {
                peak = value;
                when = at;
            }
        }
        turns.add(when, peak, high);
    }

    /** The least-squares coefficients of the powers of the hours since the middle row; its height alone if they are not settled. */
    private double[] quartic(int from, int to, int middle) {
        double[] moments = new double[2 * TERMS - 1];
        double[] right = new double[TERMS];
        for (int i = from; i < to; i++) {
            double x = (time[i] - time[middle]) / Times.HOUR;
            double power = 1;
            for (int k = 0; k < moments.length; k++, power *= x) {
                moments[k] += power;
                if (k < TERMS) {
                    right[k] += power * height[i];
                }
            }
        }
        double[][] normal = new double[TERMS][];
        Arrays.setAll(normal, row -> Arrays.copyOfRange(moments, row, row + TERMS));
        return Cholesky.factor(normal, Progress.NONE)
                .map(factor -> factor.solve(right))
                .orElseGet(() -> new double[] {height[middle], 0, 0, 0, 0});
    }

    private static final class Mean implements Turns.Sum {
        private double sum;
        private double weights;
        private int count;

        @Override
        public void add(double seconds, double height, double weight) {
            sum += weight * height;
            weights += weight;
            count++;
        }

        double value() {
            return sum / weights;
        }
    }
}
