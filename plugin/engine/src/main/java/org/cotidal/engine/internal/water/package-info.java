/**
 * Spreads what is known at stations over the sea, by distances that are measured through the water and never across land.
 * Distances are metres, and places degrees.
 */
@NullMarked
package org.cotidal.engine.internal.water;

import org.jspecify.annotations.NullMarked;
