/**
 * Places, boxes and grids on the globe.
 *
 * <p>Longitudes are degrees east, accepted in any convention; latitudes are geodetic degrees north. Longitude always
 * comes first. Grid rows run from south to north.
 */
@NullMarked
package org.cotidal.engine.sphere;

import org.jspecify.annotations.NullMarked;
