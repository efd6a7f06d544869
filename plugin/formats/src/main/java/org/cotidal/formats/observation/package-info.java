/**
 * Recognises and reads altimetry, tide-gauge records and tables of harmonic constants; {@link
 * org.cotidal.formats.observation.Observations} is the way in. Heights leave in metres with their tide in them, at UTC
 * times; constants leave in metres, as Greenwich phase lags for UTC.
 */
@NullMarked
package org.cotidal.formats.observation;

import org.jspecify.annotations.NullMarked;
