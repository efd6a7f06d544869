/**
 * A simulated ocean that looks like ours, and a simulated altimeter that flies over it. Nothing here is fit for
 * navigation or science: it gives the demo and the tests a record whose true answer is known.
 *
 * <p>Heights are metres above the TOPEX ellipsoid, in the mean-tide system. Times are the engine's.
 */
@NullMarked
package org.cotidal.samples.simulation;

import org.jspecify.annotations.NullMarked;
