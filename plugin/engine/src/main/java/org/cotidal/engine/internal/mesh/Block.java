package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import org.cotidal.engine.internal.sea.Bathymetry;

/**
 * A square of the sea, sounded cell by cell. Cell (i, j) has the index {@code j * side + i}.
 *
 * @param side the cells along each side, a power of two
 * @param depths NaN on land
 * @param labels the number of each cell's water within the block; -1 on land
 * @param waters how many there are
 */
record Block(int x, int y, int size, int side, float[] depths, short[] labels, int waters) {
    /** Open water is sounded only for its mean depths, which this many cells a side give well enough. */
    private static final int OPEN_SIDE = 8;

    /** Sounds a square: at a coast as finely as the shore is known, but in no more than {@code most} cells a side. */
    static Block sound(Refinement.Square square, Squares squares, Bathymetry bathymetry, int most) {
        int size = square.size();
        double middle = square.y() + size / 2.0;
        double metres = size * Math.max(squares.northStep(), squares.eastStep(middle));
        double wanted = square.coastal()
                ? Math.min(most, metres / bathymetry.detail(squares.box(square.x(), square.y(), size)))
                : Math.min(
                        OPEN_SIDE,
                        2 * metres / bathymetry.cell(squares.lon(square.x() + size / 2.0), squares.lat(middle)));
        int side = square.wet() ? 2 : 1;
        while (square.wet() && side < wanted && side < size) {
            side *= 2;
        }
        float[] depths = new float[side * side];
        Arrays.fill(depths, Float.NaN);
        for (int j = 0; square.wet() && j < side; j++) {
            double lat = squares.lat(square.y() + (j + 0.5) * size / side);
            for (int i = 0; i < side; i++) {
                depths[j * side + i] = (float) bathymetry.depth(squares.lon(square.x() + (i + 0.5) * size / side), lat);
            }
        }
        short[] labels = new short[depths.length];
        return new Block(square.x(), square.y(), size, side, depths, labels, Basins.label(depths, side, labels));
    }

    /** The steps along a cell's side. */
    int pitch() {
        return size / side;
    }

    /** The cell that holds a place in the block. */
    int cell(int atX, int atY) {
        return (atY & (size - 1)) / pitch() * side + (atX & (size - 1)) / pitch();
    }

    /** The cell beside another to the east, north, west or south, for {@code way} 0 to 3; -1 outside the block. */
    static int beside(int cell, int way, int side) {
        int column = cell & (side - 1);
        return switch (way) {
            case 0 -> column + 1 < side ? cell + 1 : -1;
            case 1 -> cell + side < side * side ? cell + side : -1;
            case 2 -> column > 0 ? cell - 1 : -1;
            default -> cell >= side ? cell - side : -1;
        };
    }
}
