/** Harmonic constants, a class for each layout. All become metres and Greenwich lags for UTC. */
@NullMarked
package org.cotidal.formats.observation.internal.constants;

import org.jspecify.annotations.NullMarked;
