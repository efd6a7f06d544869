package org.cotidal.engine.internal.datums;

import java.util.Arrays;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Datum;

/**
 * The high and low waters of a stretch without gaps, predicted or observed, and their weights in the mean datums.
 *
 * <p>The definitions are NOAA's (CO-OPS Special Publications 1 and 2): a high and a low water count only if they are 2
 * hours and 3 cm apart, and the lower low water is the lowest of a tidal day. Cutting days at a fixed lunar time would
 * move MLLW by up to 2 cm, where the cut falls near low water. So a day begins at every low water, and counts for the
 * time to the next one. An instance serves one thread.
 */
public final class Turns {
    /** Metres. */
    public static final double LEAST_RANGE = 0.03;

    private static final double LEAST_TIME = 2 * Times.HOUR;

    /** A day that begins at a turn holds the next tide, but not the same tide of the day after. */
    private static final double SAME_DAY = 0.75 * LunarDays.LENGTH;

    private double[] times = new double[16];
    private double[] heights = new double[16];
    private boolean firstIsHigh;
    private int size;
    private double leastRange = LEAST_RANGE;

    /** Takes the turns that make a datum. */
    @FunctionalInterface
    public interface Sum {
        /** The datum is the weighted mean of the heights. A turn may come twice. */
        void add(double seconds, double height, double weight);
    }

    /** Begins another stretch, in which turns must be so many metres apart. */
    public void begin(double range) {
        size = 0;
        leastRange = range;
    }

    /** Adds the next turn. Of two of one kind in a row, the more extreme is kept. */
    public void add(double seconds, double height, boolean high) {
        if (size == 0) {
            firstIsHigh = high;
        } else if (isHigh(size - 1) == high) {
            if ((height > heights[size - 1]) != high) {
                return;
            }
            size--;
        }
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            heights = Arrays.copyOf(heights, 2 * size);
        }
        times[size] = seconds;
        heights[size++] = height;
        while (size >= 4 && isRipple(size - 3)) {
            times[size - 3] = times[size - 1];
            heights[size - 3] = heights[size - 1];
            size -= 2;
        }
    }

    /** Whether a turn and the next are too close to count, and lie within the rise or fall around them. */
    private boolean isRipple(int turn) {
        double range = range(turn);
        return (range < leastRange || times[turn + 1] - times[turn] < LEAST_TIME)
                && range <= range(turn - 1)
                && range <= range(turn + 1);
    }

    private double range(int turn) {
        return Math.abs(heights[turn + 1] - heights[turn]);
    }

    private boolean isHigh(int turn) {
        return firstIsHigh == (turn % 2 == 0);
    }

    /**
     * Hands over what the turns of a period add to MLLW, MLW, MHW or MHHW. The stretch should go on for a day after the
     * period.
     */
    public void sum(Datum datum, double from, double to, Sum sum) {
        boolean high = datum == Datum.MHW || datum == Datum.MHHW;
        for (int turn = high == firstIsHigh ? 0 : 1; turn < size && times[turn] < to; turn += 2) {
            if (times[turn] < from) {
                continue;
            }
            if (datum == Datum.MLW || datum == Datum.MHW) {
                sum.add(times[turn], heights[turn], 1);
                continue;
            }
            int best = turn;
            for (int later = turn + 2; later < size && times[later] < times[turn] + SAME_DAY; later += 2) {
                best = (heights[later] > heights[best]) == high ? later : best;
            }
            double days = turn + 2 < size ? (times[turn + 2] - times[turn]) / LunarDays.LENGTH : 1;
            sum.add(times[best], heights[best], Math.min(1, days));
        }
    }
}
