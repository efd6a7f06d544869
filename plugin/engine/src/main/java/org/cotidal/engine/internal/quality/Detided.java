package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.statistics.Median;

/**
 * A record, parted into its tide and the rest.
 *
 * @param predicted the tide at each time
 * @param level each height less that: the mean, the seasons, the weather and the faults
 */
record Detided(Gauge gauge, Tide tide, double[] predicted, double[] level) {
    /** Enough pairs to know their spread within 3 %. */
    private static final int PAIRS = 2000;

    static Detided of(Gauge gauge, Tide tide) {
        double[] predicted = tide.at(gauge.time(), 0);
        double[] level = gauge.height().clone();
        Rows.add(level, -1, predicted);
        return new Detided(gauge, tide, predicted, level);
    }

    /** Thinned to about a height an hour. */
    Detided hourly() {
        Gauge hours = gauge.hourly();
        if (hours.size() == gauge.size()) {
            return this;
        }
        double[] levels = levels(hours, 0);
        double[] tides = hours.height().clone();
        Rows.add(tides, -1, levels);
        return new Detided(hours, tide, tides, levels);
    }

    /** The level at some of the heights, less so many metres. */
    double[] levels(Gauge some, double less) {
        return Arrays.stream(some.row())
                .mapToDouble(row -> level[gauge.indexOfRow(row)] - less)
                .toArray();
    }

    /** The share of the heights' {@link Gauge#rises}, by their squares, that the tide does not explain. */
    double unexplained() {
        int[] later = gauge.rises();
        double left = 0;
        double all = 0;
        for (int i = 0; i < later.length; i++) {
            if (later[i] > 0) {
                left += Math.pow(level[later[i]] - level[i], 2);
                all += Math.pow(gauge.height()[later[i]] - gauge.height()[i], 2);
            }
        }
        return left / all;
    }

    /** The robust standard deviation of the level's change over at least so many seconds; infinite past the record. */
    double change(double lag) {
        double[] changes = new double[Math.min(PAIRS, level.length)];
        int count = 0;
        for (int k = 0; k < changes.length; k++) {
            int i = (int) ((long) k * level.length / changes.length);
            int later = Math.max(i + 1, gauge.indexAt(gauge.time()[i] + lag - 1));
            if (later < level.length) {
                changes[count++] = level[later] - level[i];
            }
        }
        return count == 0 ? Double.POSITIVE_INFINITY : Median.robustSigma(Arrays.copyOf(changes, count), 0);
    }
}
