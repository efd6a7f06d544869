package org.cotidal.engine.sphere;

import java.util.function.DoubleBinaryOperator;

/**
 * Where the sea is, and about how deep.
 *
 * @param depth metres, positive, as a function of longitude and latitude; shallow on land
 */
public record Seabed(LandMask land, DoubleBinaryOperator depth) {
    /** Metres: the usual depth of the open ocean. */
    public static final double OCEAN_DEPTH = 4000;

    /** A sea that is deep right up to its coasts. */
    public static Seabed deep(LandMask land) {
        return new Seabed(land, (lon, lat) -> OCEAN_DEPTH);
    }

    /** How many times slower than in the open ocean a long wave travels at a place; its speed is the root of g h. */
    public double slowness(double lon, double lat) {
        return Math.sqrt(Math.max(1, OCEAN_DEPTH / depth.applyAsDouble(lon, lat)));
    }
}
