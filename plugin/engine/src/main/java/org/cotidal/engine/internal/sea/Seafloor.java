package org.cotidal.engine.internal.sea;

import java.util.function.Function;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Seabed;

/**
 * The coasts and depths that a fit may use.
 *
 * @param coarse the bundled coast, with classes of depth
 * @param depths reads the best depths that there are in and around a box
 */
public record Seafloor(Seabed coarse, Function<Box, Bathymetry> depths) {}
