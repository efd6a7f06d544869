package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;

/**
 * Compares heights with a delayed tide, to tell when a clock jumped and by how much.
 *
 * @param turns whether the heights are high and low waters
 */
record JumpTiming(Tide tide, boolean turns) {
    /** The quarters of an hour between UTC and the furthest zone. */
    private static final int QUARTERS = 14 * 4;

    /** Changes over about an hour hold little weather, and little of the waves' noise. */
    private static final double CHANGE = 0.9 * Times.HOUR;

    /** The index, among two or more heights, at which their lag most likely changes from one to another. */
    int edge(Gauge heights, double before, double after) {
        double[] early = misfits(heights, before);
        double[] late = misfits(heights, after);
        double gain = 0;
        double best = Double.NEGATIVE_INFINITY;
        int edge = 1;
        for (int i = 1; i < heights.size(); i++) {
            // The change that spans the jump fits neither lag, so it is passed over.
            double spanning = turns ? 0 : late[i - 1];
            gain += turns ? late[i - 1] - early[i - 1] : i > 1 ? late[i - 2] - early[i - 2] : 0;
            if (gain + spanning > best) {
                best = gain + spanning;
                edge = i;
            }
        }
        return edge;
    }

    /** The lag that fits best, to a quarter of an hour. */
    double lag(Gauge heights) {
        double[] misfit = IntStream.rangeClosed(-QUARTERS, QUARTERS)
                .mapToDouble(quarter -> Arrays.stream(misfits(heights, quarter * Times.HOUR / 4))
                        .sum())
                .toArray();
        int best = IntStream.range(0, misfit.length)
                .reduce((a, b) -> misfit[b] < misfit[a] ? b : a)
                .orElseThrow();
        return (best - QUARTERS) * Times.HOUR / 4;
    }

    /** The square of each residual's change to the next hour; at a turn, that of the tide's rate. */
    private double[] misfits(Gauge heights, double lag) {
        double[] time = heights.time();
        double[] height = heights.height();
        double[] predicted = tide.at(Arrays.stream(time).map(t -> t - lag).toArray(), turns ? 1 : 0);
        double[] misfits = new double[time.length];
        for (int i = 0; i < time.length; i++) {
            int later = Math.min(time.length - 1, heights.indexAt(time[i] + CHANGE));
            misfits[i] =
                    Math.pow(turns ? predicted[i] : height[later] - predicted[later] - height[i] + predicted[i], 2);
        }
        return misfits;
    }
}
