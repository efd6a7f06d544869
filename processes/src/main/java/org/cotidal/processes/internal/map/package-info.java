/** Samples a layer in the pixels of a WMS map, for the SLD functions. */
@NullMarked
package org.cotidal.processes.internal.map;

import org.jspecify.annotations.NullMarked;
