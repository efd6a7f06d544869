/**
 * Reads and writes GeoPackages, shapefiles and GeoJSON, a feature at a time. Coordinates stay as they are written, east
 * first. Reprojecting them is left to the caller.
 */
@NullMarked
package org.cotidal.formats.internal.vector;

import org.jspecify.annotations.NullMarked;
