/**
 * The yielding of an elastic, spherical Earth under the weight of the tide (Farrell 1972, Rev. Geophys. 10, 761-797).
 *
 * <p>A layer of water of height H and degree n lifts the ground by 3 (water's density / Earth's) h'n H / (2n + 1).
 * {@link org.cotidal.engine.internal.loading.LoadTide} sums that over degree, for maps and to turn the geocentric tide
 * into the ocean's and back. {@link org.cotidal.engine.internal.loading.Displacements} convolves the water with
 * Green's functions instead, which can follow the coast beside a station. Both first take a uniform layer off the sea,
 * so that the water's mass does not change with the tide.
 *
 * <p>Displacements are in metres and positive up, west and south, with in-phase and quadrature parts as a height has.
 * Latitudes are used as they are given, as if the Earth were a sphere.
 */
@NullMarked
package org.cotidal.engine.internal.loading;

import org.jspecify.annotations.NullMarked;
