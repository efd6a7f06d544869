/** Where grids and charts end at the coast. Polygons are in degrees, on a plane from -180 to 180. */
@NullMarked
package org.cotidal.engine.internal.coast;

import org.jspecify.annotations.NullMarked;
