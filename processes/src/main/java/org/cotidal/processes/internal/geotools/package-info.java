/** Between the engine's types and GeoTools' coverages and features, and the files written from those. */
@NullMarked
package org.cotidal.processes.internal.geotools;

import org.jspecify.annotations.NullMarked;
