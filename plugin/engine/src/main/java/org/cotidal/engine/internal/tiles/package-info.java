/**
 * Grids that are read a tile at a time, so that a model may be far larger than the heap. A grid has two or three
 * <em>parts</em> on one lattice for a wave (in-phase, quadrature, standard error), and one or two for a surface
 * (height, standard error). All are in metres, with NaN for no value.
 */
@NullMarked
package org.cotidal.engine.internal.tiles;

import org.jspecify.annotations.NullMarked;
