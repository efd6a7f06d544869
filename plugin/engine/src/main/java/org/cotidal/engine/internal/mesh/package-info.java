/**
 * A mesh of triangles over the sea, fine at coasts and in shallow water and coarse in the deep. Lengths and depths are
 * metres; x runs east and y north.
 */
@NullMarked
package org.cotidal.engine.internal.mesh;

import org.jspecify.annotations.NullMarked;
