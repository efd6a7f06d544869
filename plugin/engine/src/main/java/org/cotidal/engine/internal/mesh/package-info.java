/**
 * A mesh that follows the water, after the subgrid idea of V. Casulli (Int. J. Numer. Meth. Fluids 60, 391-408, 2009).
 *
 * <p>The sea is cut into square blocks, small at coasts and gauges and large in the deep, and each block is sounded far
 * more finely than its own size. Every separate water in a block is a node, with its true area. So a channel, a spit or
 * an inlet survives in a block of any size. Nodes are joined by triangles in open water, and elsewhere by channels as
 * hard to pass as the soundings between them. {@link org.cotidal.engine.internal.mesh.MeshBuilder} gives the steps.
 *
 * <p>Lengths and depths are metres. Whole coordinates x and y, to the east and north, are those of {@link
 * org.cotidal.engine.internal.mesh.Squares}.
 */
@NullMarked
package org.cotidal.engine.internal.mesh;

import org.jspecify.annotations.NullMarked;
