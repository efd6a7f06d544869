/**
 * Series of surface harmonics: their sums on grids, and the coefficients of a gridded field.
 *
 * <p>Harmonics are fully normalised as in geodesy, with no Condon-Shortley sign, so each has a mean square of one over
 * the sphere. A series is the sum over degree n and order m of (C cos m lon + S sin m lon) P(n, m, sin lat).
 */
@NullMarked
package org.cotidal.engine.spectral;

import org.jspecify.annotations.NullMarked;
