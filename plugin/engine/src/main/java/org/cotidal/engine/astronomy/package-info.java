/**
 * Tidal constituents and their astronomical arguments.
 *
 * <p>A wave of amplitude H and Greenwich phase lag g raises the sea by f H cos(V + u - g), where V is its Doodson
 * argument at Greenwich and f and u are its nodal corrections. Times are UTC seconds since 2000-01-01T00:00Z.
 */
@NullMarked
package org.cotidal.engine.astronomy;

import org.jspecify.annotations.NullMarked;
