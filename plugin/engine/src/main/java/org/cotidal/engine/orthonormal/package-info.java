/**
 * The global fit of Ardalan and Hashemi-Farahani: the mean and both parts of each wave are series in functions that
 * are orthonormal over the observed sea, and one weighted least-squares adjustment finds them all.
 *
 * <p>The <em>terms</em> of a fit are its functions of time: 1, then f cos(V + u) and f sin(V + u) of each wave. The
 * <em>moments</em> of some weighted places are the weighted sums of the spherical harmonics at them. Heights are
 * metres, angles are degrees, and times are UTC seconds since 2000-01-01T00:00Z.
 */
@NullMarked
package org.cotidal.engine.orthonormal;

import org.jspecify.annotations.NullMarked;
