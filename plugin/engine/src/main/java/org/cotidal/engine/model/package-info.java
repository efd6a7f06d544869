/**
 * Tide models, and the rasters drawn from them. Whatever made it, a model is a set of gridded fields: the in-phase
 * and quadrature parts of each wave, and surfaces such as mean sea level, all in metres.
 */
@NullMarked
package org.cotidal.engine.model;

import org.jspecify.annotations.NullMarked;
