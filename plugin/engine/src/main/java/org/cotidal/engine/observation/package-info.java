/**
 * Observations as the engine takes them, whatever file they came from: heights in metres with the tide left in, at
 * UTC seconds since 2000-01-01T00:00Z, and stations with Greenwich harmonic constants.
 */
@NullMarked
package org.cotidal.engine.observation;

import org.jspecify.annotations.NullMarked;
