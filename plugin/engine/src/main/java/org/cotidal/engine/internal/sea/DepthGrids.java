package org.cotidal.engine.internal.sea;

import java.util.List;
import org.cotidal.engine.sphere.Field;

/**
 * The user's own depths.
 *
 * @param grids in metres, positive down, the finest first. A cell of zero or less is dry at the grid's datum, and NaN
 *     is unsurveyed
 * @param belowLowWater whether that datum is a chart datum near the lowest tide, and not mean sea level
 */
public record DepthGrids(List<Field> grids, boolean belowLowWater) {
    public static final DepthGrids NONE = new DepthGrids(List.of(), false);
}
