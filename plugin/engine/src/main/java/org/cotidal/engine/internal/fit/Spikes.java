package org.cotidal.engine.internal.fit;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.observation.HeightBatch;

/**
 * Finds blunders along a track, for records too short to show them against other cycles.
 *
 * <p>A height is foretold three times: by the lines through the two before it, the two after it, and its two
 * neighbours. A blunder misses all three on one side. The top of a seamount stands above the last and below the others,
 * and a blunder's neighbour agrees with one of them.
 */
final class Spikes {
    /** Metres: 5.5 standard deviations of an extrapolation from heights with 3 cm of noise. */
    private static final double LIMIT = 0.4;

    /** Metres more for each second between heights, over which the geoid bends. */
    private static final double LIMIT_PER_SECOND = 0.1;

    /** Heights further apart in time tell nothing of each other. */
    private static final double LONGEST_SECONDS = 25;

    private Spikes() {}

    /** The batch's heights, with NaN for the blunders. */
    static double[] cleared(HeightBatch batch) {
        return IntStream.range(0, batch.size())
                .mapToDouble(i -> isSpike(batch, i) ? Double.NaN : batch.height()[i])
                .toArray();
    }

    private static boolean isSpike(HeightBatch batch, int i) {
        double before = miss(batch, i, i - 1, i - 2);
        double after = miss(batch, i, i + 1, i + 2);
        double between = miss(batch, i, i - 1, i + 1);
        DoubleSummaryStatistics misses =
                DoubleStream.of(before, after, between).filter(Double::isFinite).summaryStatistics();
        return misses.getCount() > 0 && (misses.getMin() > 1 || misses.getMax() < -1);
    }

    /** How far height i lies from the line through j and k, over the limit; NaN if they are not near it on its track. */
    private static double miss(HeightBatch batch, int i, int j, int k) {
        if (Math.min(j, k) < 0 || Math.max(j, k) >= batch.size()) {
            return Double.NaN;
        }
        double[] time = batch.time();
        double[] height = batch.height();
        double near = time[j] - time[i];
        double base = time[k] - time[j];
        double gap = Math.max(Math.abs(near), Math.abs(base));
        if (gap > LONGEST_SECONDS || base == 0) {
            return Double.NaN;
        }
        double foretold = height[j] - near * (height[k] - height[j]) / base;
        // A line carried far beyond its two heights magnifies their noise.
        return (height[i] - foretold) / (LIMIT * Math.max(1, Math.abs(near / base)) + LIMIT_PER_SECOND * gap);
    }
}
