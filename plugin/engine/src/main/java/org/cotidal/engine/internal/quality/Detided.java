package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;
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

    /** The sum of the squares of the level's changes over three hours, which is mostly tide that the fit missed. */
    double roughness() {
        double sum = 0;
        for (int i = 0, later = 0; i < level.length; i++) {
            while (later < level.length - 1 && gauge.time()[later] < gauge.time()[i] + 3 * Times.HOUR) {
                later++;
            }
            sum += (level[later] - level[i]) * (level[later] - level[i]);
        }
        return sum;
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
