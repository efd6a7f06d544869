/**
 * The machinery of prediction. A height is the dot product of <em>parts</em>, which depend on the place alone, with
 * <em>terms</em>, which depend on the time alone: two of each for every wave, then two for the long-period equilibrium
 * tide where it is added. Metres, degrees, and UTC seconds since 2000-01-01T00:00Z.
 */
@NullMarked
package org.cotidal.engine.internal.prediction;

import org.jspecify.annotations.NullMarked;
