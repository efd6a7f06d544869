/**
 * Tidal currents at places: their ellipses, their course in time, and their slack waters.
 *
 * <p>Velocities are metres a second, eastward and northward, and each part of a wave is A cos(V - g) for a Greenwich
 * lag g, as a height is. A direction is a true bearing in degrees, clockwise from north, toward which the water flows.
 * Only an ellipse's inclination is counted anticlockwise from east.
 */
@NullMarked
package org.cotidal.engine.internal.currents;

import org.jspecify.annotations.NullMarked;
