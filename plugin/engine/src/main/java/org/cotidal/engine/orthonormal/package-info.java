/**
 * The global fit of Ardalan and Hashemi-Farahani (2007; see docs/references.md): the mean and both parts of each wave
 * are series in functions that are orthonormal over the observed sea, and one weighted least-squares adjustment finds
 * them all.
 *
 * <p>A dense fit at degree 13 spends 7 million multiplications on each height. This one forms the same equations in three
 * steps. {@code NormalPoints} replaces each stretch of a pass by ten points. {@code HarmonicProducts} recovers all 19,306
 * products of two harmonics from 729 sums. {@code TimeWindows} shares each point among eight instants, and multiplies
 * only those by the 190 products of two time terms. The sums take 3 MB however long the record is.
 *
 * <p>The <em>terms</em> of a fit are its functions of time: 1, then f cos(V + u) and f sin(V + u) of each wave. The
 * <em>moments</em> of some weighted places are the weighted sums of the spherical harmonics at them. Heights are
 * metres, angles are degrees, and times are UTC seconds since 2000-01-01T00:00Z.
 */
@NullMarked
package org.cotidal.engine.orthonormal;

import org.jspecify.annotations.NullMarked;
