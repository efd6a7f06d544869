/**
 * Other people's models in, and ours out: tide and sea-surface grids, and the IERS's files of spherical harmonics.
 * Whatever a file holds, a model gets metres and Greenwich phase lags for Cotidal's arguments.
 */
@NullMarked
package org.cotidal.formats.exchange;

import org.jspecify.annotations.NullMarked;
