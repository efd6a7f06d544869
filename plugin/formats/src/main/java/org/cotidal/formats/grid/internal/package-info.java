/**
 * The insides of the grid readers, and the reading of a user's depths: tiles in any reference system become grids in
 * WGS 84 degrees, of metres positive down, with NaN where nothing was surveyed.
 */
@NullMarked
package org.cotidal.formats.grid.internal;

import org.jspecify.annotations.NullMarked;
