/**
 * The dynamic method: maps of the tide that fit the observations and nearly obey the shallow-water equations. {@link
 * org.cotidal.engine.internal.dynamics.DynamicMapper} gives the outline.
 *
 * <p>A wave is the complex field Z = amplitude exp(i lag), so that time enters as exp(-i w t). Complex fields are
 * arrays of real and imaginary parts in turn. Units are metres, seconds and radians. The variance of a complex number
 * is that of each of its parts.
 */
@NullMarked
package org.cotidal.engine.internal.dynamics;

import org.jspecify.annotations.NullMarked;
