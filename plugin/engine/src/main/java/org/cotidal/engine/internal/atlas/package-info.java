/**
 * A model's currents as grids, and as the arrows and ellipses of a tidal stream atlas; and its load tide as grids. Speeds are in metres a second, and
 * directions are true bearings toward which the water flows.
 */
@NullMarked
package org.cotidal.engine.internal.atlas;

import org.jspecify.annotations.NullMarked;
