/**
 * Reads records of currents, with the tables, clocks, flags and netCDF layouts that serve heights. What leaves is
 * metres a second, eastward and northward by true north.
 */
@NullMarked
package org.cotidal.formats.observation.internal.current;

import org.jspecify.annotations.NullMarked;
