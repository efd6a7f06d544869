package org.cotidal.engine.internal.sea;

import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Seabed;

/**
 * The coasts and depths that a fit may use.
 *
 * @param coarse loads the bundled coast, with classes of depth, which a dynamic fit to gauges does without
 */
public record Seafloor(Supplier<Seabed> coarse, Depths depths) {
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
