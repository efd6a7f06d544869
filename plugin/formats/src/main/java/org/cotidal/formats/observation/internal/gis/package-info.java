/** Shows GIS layers, and tables with coordinates in any CRS, to the readers as tables in degrees of WGS 84. */
@NullMarked
package org.cotidal.formats.observation.internal.gis;

import org.jspecify.annotations.NullMarked;
