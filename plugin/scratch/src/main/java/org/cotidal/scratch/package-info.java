/**
 * Starts scratch copies of a real GeoServer, and talks to them as clients do. None of this is part of the plugin.
 *
 * <p>In tests, annotate a class named {@code *IT} with
 * {@link org.cotidal.scratch.ServerTest} and take a {@link org.cotidal.scratch.ScratchServer}
 * parameter.
 */
@NullMarked
package org.cotidal.scratch;

import org.jspecify.annotations.NullMarked;
