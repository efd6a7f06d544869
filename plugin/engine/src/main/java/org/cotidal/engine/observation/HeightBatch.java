package org.cotidal.engine.observation;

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
}
