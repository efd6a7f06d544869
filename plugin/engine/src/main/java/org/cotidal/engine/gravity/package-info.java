/**
 * The Earth's gravity potential near sea level, and from it W0, sea surface topography and the geoid.
 *
 * <p>Potentials are m2/s2, positive, and fall with height. Topography is positive where the sea stands above the
 * geoid. The work is done in the mean-tide system, the one the real sea is in.
 */
@NullMarked
package org.cotidal.engine.gravity;

import org.jspecify.annotations.NullMarked;
