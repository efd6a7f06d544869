/**
 * Files of evenly spaced grids in longitude and latitude. Whatever a file's longitude convention, axis order and
 * direction, a layer becomes a field whose rows run north and whose columns run east, with NaN for no value.
 */
@NullMarked
package org.cotidal.formats.grid;

import org.jspecify.annotations.NullMarked;
