/**
 * The analysis of a current meter's or a profiler's record, from its readings to its ellipses.
 *
 * <p>Velocities are metres a second, eastward and northward by true north. Depths are metres below the surface, and
 * times UTC seconds since 2000. Ellipses and bearings are those of {@link org.cotidal.engine.internal.currents}.
 */
@NullMarked
package org.cotidal.engine.internal.currentmeter;

import org.jspecify.annotations.NullMarked;
