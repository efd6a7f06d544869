package org.cotidal.engine.internal.tiles;

/** All the parts of a grid on a square of its nodes. Immutable. */
@FunctionalInterface
public interface Tile {
    /** The binary logarithm of {@link #SIZE}. */
    int SHIFT = 6;

    /** Nodes along a side: 4 degrees of FES2014, and a few kilobytes on disk, which is one read. */
    int SIZE = 1 << SHIFT;

    /** The value at a node, counted from the tile's south-west corner; NaN for none, and past the lattice's edge. */
    float value(int part, int column, int row);

    /** How many tiles cover so many nodes along an axis. */
    static int count(int nodes) {
        return (nodes + SIZE - 1) >> SHIFT;
    }
}
