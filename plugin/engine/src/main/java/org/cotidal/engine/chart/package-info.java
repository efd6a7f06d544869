/**
 * What a tidal chart draws: co-phase lines, contours and amphidromes, and fields made smooth up to the coast.
 *
 * <p>Coordinates are those of the field's lattice, x eastwards and y northwards. Phases are Greenwich lags in degrees,
 * so high water moves towards greater phases. Everything here runs on the caller's thread, so that maps never wait
 * for the workers' pool.
 */
@NullMarked
package org.cotidal.engine.chart;

import org.jspecify.annotations.NullMarked;
