package org.cotidal.engine.chart;

import org.cotidal.engine.sphere.Lattice;
import org.locationtech.jts.geom.Coordinate;

/**
 * The square between four neighbouring nodes, named for the one at its south-west. Corners count anticlockwise from
 * there, and side n runs from corner n to the next.
 */
record Square(Lattice lattice, int column, int row) {
    /** How many squares lie in a row: on a lattice that wraps, one joins the last column to the first. */
    static int perRow(Lattice lattice) {
        return lattice.wraps() ? lattice.columns() : lattice.columns() - 1;
    }

    /** The lattice's index of a corner, from 0 to 4, which is 0 again. */
    int node(int corner) {
        int across = corner == 1 || corner == 2 ? (column + 1) % lattice.columns() : column;
        return (corner == 2 || corner == 3 ? row + 1 : row) * lattice.columns() + across;
    }

    /** The western or southern node of a side. Working from it, both squares on a side get the same crossing. */
    int start(int side) {
        return node(side < 2 ? side : side + 1);
    }

    int end(int side) {
        return node(side < 2 ? side + 1 : side);
    }

    /** A number for a side that its other square also gives it. */
    long key(int side) {
        return 2L * start(side) + side % 2;
    }

    /** The place a share of the way from a side's start to its end. */
    Coordinate onSide(int side, double share) {
        return side % 2 == 0 ? place(share, side == 0 ? 0 : 1) : place(side == 1 ? 1 : 0, share);
    }

    /** The place at shares of the square's width and height. */
    Coordinate place(double east, double north) {
        return new Coordinate(
                lattice.west() + (column + east) * lattice.lonStep(),
                lattice.south() + (row + north) * lattice.latStep());
    }
}
