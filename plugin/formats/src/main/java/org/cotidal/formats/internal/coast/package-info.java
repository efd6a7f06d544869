/** Reads and writes polygons of land, in degrees of longitude and latitude. */
@NullMarked
package org.cotidal.formats.internal.coast;

import org.jspecify.annotations.NullMarked;
