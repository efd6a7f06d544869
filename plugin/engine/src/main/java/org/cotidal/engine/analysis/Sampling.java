package org.cotidal.engine.analysis;

import java.util.Arrays;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Quantiles;

/**
 * When a record was sampled, and what that does to a wave's apparent speed.
 *
 * @param visits how many occasions there are; an altimeter's heights from one overflight are one
 * @param step the usual seconds between visits; NaN when there is only one
 * @param regular whether nearly all visits are whole steps apart, so that waves alias
 * @param monthly whether they follow the calendar's months, as monthly and annual means do and no orbit does
 */
record Sampling(int visits, double step, boolean regular, boolean monthly) {
    private static final double OVERFLIGHT = 300;
    private static final int GAPS_SORTED = 63;
    private static final double STEP_TOLERANCE = 0.02;
    private static final double REGULAR_SHARE = 0.8;

    /** Seconds: the mean month, and how far the calendar's months stray from it. */
    private static final double MONTH = Times.YEAR / 12;

    private static final double MONTH_TOLERANCE = 3 * Times.DAY;

    /** From times in ascending order. */
    static Sampling of(double[] times) {
        Sampling overflights = of(times, OVERFLIGHT);
        return overflights.step > Times.HOUR ? overflights : of(times, 0);
    }

    /** High and low waters follow the tide and not a clock, so however evenly they come, nothing aliases. */
    static Sampling of(Samples samples) {
        Sampling sampling = of(samples.time());
        return samples.slope() == null ? sampling : new Sampling(2 * sampling.visits, sampling.step, false, false);
    }

    private static Sampling of(double[] times, double visit) {
        double[] gaps = new double[times.length];
        int count = 0;
        for (int i = 1, first = 0; i < times.length; i++) {
            if (times[i] - times[first] > visit) {
                gaps[count++] = times[i] - times[first];
                first = i;
            }
        }
        if (count == 0) {
            return new Sampling(Math.min(1, times.length), Double.NaN, false, false);
        }
        double[] some = new double[Math.min(count, GAPS_SORTED)];
        for (int i = 0; i < some.length; i++) {
            some[i] = gaps[(int) ((long) i * count / some.length)];
        }
        Quantiles lengths = Quantiles.of(some);
        double usual = lengths.at(0.25);
        double seconds = 0;
        double steps = 0;
        int whole = 0;
        for (int i = 0; i < count; i++) {
            double multiple = Math.rint(gaps[i] / usual);
            if (multiple > 0 && Math.abs(gaps[i] - multiple * usual) < STEP_TOLERANCE * usual) {
                seconds += gaps[i];
                steps += multiple;
                whole++;
            }
        }
        boolean regular = whole >= REGULAR_SHARE * count;
        return new Sampling(
                count + 1,
                regular ? seconds / steps : lengths.median(),
                regular,
                usual > MONTH - MONTH_TOLERANCE && byMonths(times));
    }

    private static boolean byMonths(double[] times) {
        return times.length >= 12
                && Arrays.stream(times)
                        .allMatch(time -> Math.abs(Math.IEEEremainder(time - times[0], MONTH)) < MONTH_TOLERANCE);
    }

    /** Whether a day or more passes between visits, as it does under a satellite. */
    boolean sparse() {
        return step > 0.9 * Times.DAY;
    }

    /** The speed that a wave seems to have, degrees an hour. */
    double apparent(double speed) {
        return regular ? Math.abs(Math.IEEEremainder(speed, 360 * Times.HOUR / step)) : speed;
    }

    boolean aliases(double speed) {
        return regular && speed > 180 * Times.HOUR / step;
    }

    /** The days in which a speed makes one turn; infinite past a thousand years. */
    static double days(double speed) {
        double days = 360 / (24 * Math.abs(speed));
        return days > 365_250 ? Double.POSITIVE_INFINITY : days;
    }
}
