/** Tide-gauge records in the agencies' own layouts, a class for each. */
@NullMarked
package org.cotidal.formats.observation.internal.gauge;

import org.jspecify.annotations.NullMarked;
