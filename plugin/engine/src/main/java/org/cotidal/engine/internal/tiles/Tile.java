package org.cotidal.engine.internal.tiles;

import org.cotidal.engine.sphere.Field;

/** All the parts of a grid on a square of its nodes. Immutable. */
@FunctionalInterface
public interface Tile {
    /** The binary logarithm of {@link #SIZE}. */
    int SHIFT = 6;

    /** Nodes along a side: 4 degrees of FES2014, and a few kilobytes on disk, which is one read. */
    int SIZE = 1 << SHIFT;

    /** The value at a node, counted from the tile's south-west corner; NaN for none, and past the lattice's edge. */
    float value(int part, int column, int row);

    /** Copies a part into its place in a whole field, as tile {@code across} of row {@code up}. */
    default void copy(int part, int across, int up, Field whole) {
        int stride = whole.lattice().columns();
        int columns = Math.min(SIZE, stride - across * SIZE);
        int rows = Math.min(SIZE, whole.lattice().rows() - up * SIZE);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                whole.values()[(up * SIZE + row) * stride + across * SIZE + column] = value(part, column, row);
            }
        }
    }

    /** How many tiles cover so many nodes along an axis. */
    static int count(int nodes) {
        return (nodes + SIZE - 1) >> SHIFT;
    }
}
