/**
 * Along-track analysis of repeat altimetry: repeat points and their constants, crossovers, and the internal tide.
 *
 * <p>Lengths are metres, except where a report's field says km. A constant's error is the standard error of each of its
 * two parts.
 */
@NullMarked
package org.cotidal.engine.tracks;

import org.jspecify.annotations.NullMarked;
