package org.cotidal.engine.model;

import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/**
 * How a quantity is to be gridded.
 *
 * @param box the area; null for all that the model covers
 * @param resolution degrees; null for the model's own
 * @param ellipsoid what heights are to refer to
 * @param tideSystem the permanent-tide system that heights are to be in
 */
public record GridRequest(@Nullable Box box, @Nullable Double resolution, Ellipsoid ellipsoid, TideSystem tideSystem) {}
