/**
 * The tide from its constants: heights at places and times, high and low waters, and tidal datums.
 *
 * <p>Heights are metres, up positive, above mean sea level unless a level is added. They hold the astronomical tide
 * alone, of the kind that the constants hold: ocean or geocentric. Times are UTC seconds since 2000-01-01T00:00Z.
 */
@NullMarked
package org.cotidal.engine.prediction;

import org.jspecify.annotations.NullMarked;
