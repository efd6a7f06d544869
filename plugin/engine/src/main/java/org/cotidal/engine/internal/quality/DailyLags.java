package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * How much later than its fitted tide a record runs, for each lunar day that has enough heights.
 *
 * <p>The changes of a day's heights over three hours, which the weather leaves nearly white, are regressed on a constant
 * and on the changes of the tide T and of its rate T'. With w the ratio of the two's
 * root mean squares, a T + b T' is the tide delayed by atan2(-b w, a) / w: exactly so for one species, and to first
 * order for any tide. At high and low waters the delay is instead the tide's rate over its curvature.
 *
 * @param first the index of each day's first height
 * @param lag seconds
 * @param weight the inverse of each lag's variance, as far as the day's tide sets it; 1 on average
 */
record DailyLags(int[] first, double[] lag, double[] weight) {
    private static final double LUNAR_DAY = 24.84 * Times.HOUR;

    private static final double CHANGE = 2.9 * Times.HOUR;

    /** Standard deviations from the median of its window past which a day counts no further (Huber's rule). */
    private static final double HUBER = 2;

    /** Over twice the terms of the regression. */
    private static final int FEWEST_HEIGHTS = 8;

    /** A day with less of its tide than this, behind a sill or in a flood, has no lag. */
    private static final double LEAST_GAIN = 0.4;

    /** Radians a second: M2's. */
    private static final double TURN_SPEED = 2 * Math.PI / (LUNAR_DAY / 2);

    static DailyLags of(Detided record, boolean turns) {
        Gauge gauge = record.gauge();
        double[] time = gauge.time();
        double[] rate = record.tide().at(time, 1);
        double[] curvature = turns ? record.tide().at(time, 2) : rate;
        int[] first = new int[(int) Math.min(time.length, (time[time.length - 1] - time[0]) / LUNAR_DAY + 2)];
        double[] lag = new double[first.length];
        double[] weight = new double[first.length];
        int days = 0;
        for (int from = 0, to = 0; from < time.length; from = to) {
            while (to < time.length && time[to] < time[from] + LUNAR_DAY) {
                to++;
            }
            first[days] = from;
            Day day = turns ? ofTurns(rate, curvature, from, to) : ofHeights(record, rate, from, to);
            lag[days] = day.lag;
            weight[days] = day.weight;
            days += Double.isFinite(day.lag) && day.weight > 0 ? 1 : 0;
        }
        double mean = Arrays.stream(weight, 0, days).average().orElse(1);
        return new DailyLags(
                Arrays.copyOf(first, days),
                Arrays.copyOf(lag, days),
                Arrays.stream(weight, 0, days).map(own -> own / mean).toArray());
    }

    int size() {
        return lag.length;
    }

    /** The first day that starts at or after a height. */
    int dayFrom(int index) {
        int found = Arrays.binarySearch(first, index);
        return found < 0 ? -found - 1 : found;
    }

    double median(int from, int to) {
        return Median.inPlace(Arrays.copyOfRange(lag, from, to));
    }

    double weight(int from, int to) {
        return Arrays.stream(weight, from, to).sum();
    }

    /** The weighted mean lag of some days, of which any past the record's ends are passed over. */
    double mean(int from, int to) {
        return mean(Math.max(0, from), Math.min(size(), to), 0, Double.POSITIVE_INFINITY);
    }

    /** The same, robust against a storm, for days whose lags have a {@link #scatter}. */
    double level(int from, int to, double scatter) {
        int start = Math.max(0, from);
        int end = Math.min(size(), to);
        return mean(start, end, median(start, end), HUBER * scatter);
    }

    /** The level of so many days from one on, less that of those before it. */
    double edge(int day, int days, double scatter) {
        return level(day, day + days, scatter) - level(day - days, day, scatter);
    }

    /** The robust standard deviation of an average day's lag, from the changes between days, which a jump barely touches. */
    double scatter() {
        double[] changes = new double[size() - 1];
        Arrays.setAll(changes, day -> (lag[day + 1] - lag[day]) / Math.sqrt(1 / weight[day] + 1 / weight[day + 1]));
        return Median.robustSigma(changes, 0);
    }

    private double mean(int from, int to, double centre, double limit) {
        double sum = 0;
        double total = 0;
        for (int day = from; day < to; day++) {
            double most = limit / Math.sqrt(weight[day]);
            sum += weight[day] * Math.max(-most, Math.min(most, lag[day] - centre));
            total += weight[day];
        }
        return centre + sum / total;
    }

    private static Day ofTurns(double[] rate, double[] curvature, int from, int to) {
        double product = 0;
        double square = 0;
        for (int i = from; i < to; i++) {
            product += rate[i] * curvature[i];
            square += curvature[i] * curvature[i];
        }
        return to - from < 2 ? Day.NONE : new Day(Math.atan(TURN_SPEED * product / square) / TURN_SPEED, square);
    }

    private static Day ofHeights(Detided record, double[] rate, int from, int to) {
        double[] time = record.gauge().time();
        double[] tide = new double[to - from];
        double[] slope = new double[to - from];
        double[] level = new double[to - from];
        double tides = 0;
        double slopes = 0;
        double levels = 0;
        int count = 0;
        for (int i = from, later = from; i < to; i++) {
            while (later < time.length && time[later] < time[i] + CHANGE) {
                later++;
            }
            if (later < time.length && time[later] - time[i] < LUNAR_DAY / 2) {
                tide[count] = record.predicted()[later] - record.predicted()[i];
                slope[count] = rate[later] - rate[i];
                level[count] = record.level()[later] - record.level()[i];
                tides += tide[count];
                slopes += slope[count];
                levels += level[count++];
            }
        }
        if (count < FEWEST_HEIGHTS || time[to - 1] - time[from] < LUNAR_DAY / 2) {
            return Day.NONE;
        }
        double tideTide = Rows.dot(tide, tide, count) - tides * tides / count;
        double tideSlope = Rows.dot(tide, slope, count) - tides * slopes / count;
        double slopeSlope = Rows.dot(slope, slope, count) - slopes * slopes / count;
        double tideLevel = Rows.dot(tide, level, count) - tides * levels / count;
        double slopeLevel = Rows.dot(slope, level, count) - slopes * levels / count;
        double determinant = tideTide * slopeSlope - tideSlope * tideSlope;
        double speed = Math.sqrt(slopeSlope / tideTide);
        double gain = 1 + (slopeSlope * tideLevel - tideSlope * slopeLevel) / determinant;
        double lead = speed * (tideTide * slopeLevel - tideSlope * tideLevel) / determinant;
        return gain * gain + lead * lead < LEAST_GAIN * LEAST_GAIN
                ? Day.NONE
                : new Day(Math.atan2(-lead, gain) / speed, determinant / tideTide / count);
    }

    private record Day(double lag, double weight) {
        static final Day NONE = new Day(Double.NaN, 0);
    }
}
