package org.cotidal.engine.gravity.internal;

import org.cotidal.engine.gravity.W0Estimate;
import org.cotidal.engine.internal.tiles.TiledGrid;

/** A {@code MarineGeoid} whose surfaces are computed as their tiles are asked for, best row by row. */
public record TiledGeoid(double w0, W0Estimate estimate, int degree, TiledGrid topography, TiledGrid geoid) {}
