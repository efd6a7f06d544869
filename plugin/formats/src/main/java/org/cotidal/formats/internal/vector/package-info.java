/** Reads the geometries of GIS files as they are written, east first. Reprojecting them is left to the caller. */
@NullMarked
package org.cotidal.formats.internal.vector;

import org.jspecify.annotations.NullMarked;
