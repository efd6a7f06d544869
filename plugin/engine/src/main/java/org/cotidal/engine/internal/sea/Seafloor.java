package org.cotidal.engine.internal.sea;

import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Seabed;

/**
 * The coasts and depths that a fit may use.
 *
 * @param coarse the bundled coast, with classes of depth
 *
 */
public record Seafloor(Seabed coarse, Depths depths) {
    /** Reads the best depths that there are. */
    @FunctionalInterface
    public interface Depths {
        /**
         * Those in and around a box.
         *
         * @param lowWater about how many metres the lowest tide lies below mean sea level, by longitude and latitude
         */
        Bathymetry around(Box box, DoubleBinaryOperator lowWater);
    }
}
