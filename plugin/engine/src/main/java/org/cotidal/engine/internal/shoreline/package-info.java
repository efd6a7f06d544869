/** Lays a user's polygons of land or water over another shore. Positions are degrees, and lengths metres. */
@NullMarked
package org.cotidal.engine.internal.shoreline;

import org.jspecify.annotations.NullMarked;
