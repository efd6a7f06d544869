package org.cotidal.engine.gravity;

import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.jspecify.annotations.Nullable;

/**
 * The sea over which W0 is averaged.
 *
 * @param depths metres, positive down; null to take all that is not land
 * @param minDepth metres; it counts only with {@code depths}
 * @param maxLatitude degrees from the equator
 */
public record SeaArea(LandMask land, @Nullable Field depths, double minDepth, double maxLatitude) {
    /** Whether a place is at sea and deep enough, at any latitude. */
    boolean isOpenSea(double lon, double lat) {
        return !land.isLand(lon, lat) && (depths == null || depths.at(lon, lat) > minDepth);
    }
}
