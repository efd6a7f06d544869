package org.cotidal.engine.observation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Some valid heights, in the order of their file, as columns of equal length. The receiver may keep the arrays.
 *
 * @param group the mission or gauge that measured them, which may have a bias of its own; empty when not stated
 * @param time UTC seconds since 2000-01-01T00:00Z
 * @param lon degrees in [-180, 180); NaN throughout for a series that states no position
 * @param lat degrees; NaN as for {@code lon}
 * @param height metres, finite, with the tide in them
 * @param sigma the standard error of each height in metres, positive; null when not stated
 * @param pass the number of each height's pass within its repeat cycle; null when not stated
 */
public record HeightBatch(
        String group,
        double[] time,
        double[] lon,
        double[] lat,
        double[] height,
        double @Nullable [] sigma,
        int @Nullable [] pass) {

    public int size() {
        return time.length;
    }

    /** This batch with other heights. */
    public HeightBatch withHeights(double[] heights) {
        return new HeightBatch(group, time, lon, lat, heights, sigma, pass);
    }

    /** Some rows, in the order given, as a batch of the group {@code named}. */
    public HeightBatch select(String named, int[] rows) {
        UnaryOperator<double[]> pick = values -> {
            double[] picked = new double[rows.length];
            Arrays.setAll(picked, i -> values[rows[i]]);
            return picked;
        };
        int[] passes = pass;
        return new HeightBatch(
                named,
                pick.apply(time),
                pick.apply(lon),
                pick.apply(lat),
                pick.apply(height),
                sigma == null ? null : pick.apply(sigma),
                passes == null ? null : Arrays.stream(rows).map(i -> passes[i]).toArray());
    }
}
