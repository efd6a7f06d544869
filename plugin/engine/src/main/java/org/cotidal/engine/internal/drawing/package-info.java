/** Rasters that are drawn a strip at a time, and their overviews. Heights are in metres, phases in degrees. */
@NullMarked
package org.cotidal.engine.internal.drawing;

import org.jspecify.annotations.NullMarked;
