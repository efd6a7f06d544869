/**
 * What every part of the engine shares: errors for users, progress, limits and the worker pool.
 *
 * <p>Throughout the engine, lengths are metres, angles are degrees unless a name says radians, and times are UTC
 * seconds since 2000-01-01T00:00Z. NaN means "no value".
 */
@NullMarked
package org.cotidal.engine;

import org.jspecify.annotations.NullMarked;
