/**
 * Harmonic analysis of the heights at one place: choosing waves, fitting them, and their confidence intervals.
 *
 * <p>Heights are metres, times are UTC seconds since 2000-01-01T00:00Z, speeds are degrees an hour, and phases are
 * Greenwich lags in degrees. A {@code Harmonic} carries a standard error; anything named a half-width, and every error
 * in a report, is half of a 95 % interval.
 */
@NullMarked
package org.cotidal.engine.analysis;

import org.jspecify.annotations.NullMarked;
