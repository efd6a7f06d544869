package org.cotidal.engine.internal.mesh;

import java.util.Optional;
import org.cotidal.engine.internal.mesh.Triangulation.Triangle;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.DisjointSets;

/**
 * The sea in one triangle, found by sounding it on a triangular lattice. If land parts it, only the largest body of
 * water counts, so that nothing flows across an isthmus that is narrower than the triangle.
 *
 * @param share how much of the triangle is sea
 * @param depth its mean depth
 * @param cell the size of the cells of the depths here
 * @param sides for the side opposite each corner, a bit for each sounding at sea, anticlockwise
 */
record WetPart(double share, double depth, double cell, int[] sides) {
    /** The parts into which soundings cut a side. */
    private static final int PARTS = 5;

    /** With less sea than this, a triangle's corners would be left almost undetermined. */
    private static final double LEAST_SHARE = 0.1;

    static Optional<WetPart> of(Triangle triangle, VertexGrid grid, Bathymetry bathymetry) {
        int row = PARTS + 1;
        double[] depths = new double[row * row];
        DisjointSets waters = new DisjointSets(depths.length);
        for (int j = 0; j <= PARTS; j++) {
            for (int i = 0; i + j <= PARTS; i++) {
                int at = j * row + i;
                depths[at] = bathymetry.depth(grid.lon(along(triangle.x(), i, j)), grid.lat(along(triangle.y(), i, j)));
                for (int other : new int[] {i > 0 ? at - 1 : at, j > 0 ? at - row : at, j > 0 ? at - row + 1 : at}) {
                    if (!Double.isNaN(depths[at] + depths[other])) {
                        waters.join(at, other);
                    }
                }
            }
        }
        double cell = bathymetry.cell(grid.lon(triangle.x()[0]), grid.lat(triangle.y()[0]));
        double[] shares = new double[depths.length];
        double[] volumes = new double[depths.length];
        int largest = 0;
        for (int j = 0; j <= PARTS; j++) {
            for (int i = 0; i + j <= PARTS; i++) {
                int sidesOn = (i == 0 ? 1 : 0) + (j == 0 ? 1 : 0) + (i + j == PARTS ? 1 : 0);
                double weight = (sidesOn == 0 ? 2 : sidesOn == 1 ? 1 : 1 / 3.0) / (PARTS * PARTS);
                int water = waters.leader(j * row + i);
                if (!Double.isNaN(depths[j * row + i])) {
                    shares[water] += weight;
                    volumes[water] += weight * depths[j * row + i];
                    largest = shares[water] > shares[largest] ? water : largest;
                }
            }
        }
        int[] sides = new int[3];
        for (int k = 0; k <= PARTS; k++) {
            int[] soundings = {k * row + PARTS - k, (PARTS - k) * row, k};
            for (int side = 0; side < 3; side++) {
                sides[side] |= waters.leader(soundings[side]) == largest ? 1 << k : 0;
            }
        }
        return shares[largest] < LEAST_SHARE
                ? Optional.empty()
                : Optional.of(
                        new WetPart(Math.min(1, shares[largest]), volumes[largest] / shares[largest], cell, sides));
    }

    /** Whether the sea is continuous across a side of this triangle and the same side of its neighbour. */
    boolean meets(int side, WetPart other, int otherSide) {
        return (sides[side] & Integer.reverse(other.sides[otherSide]) >>> (Integer.SIZE - PARTS - 1)) != 0;
    }

    private static double along(int[] corners, int i, int j) {
        return ((PARTS - i - j) * corners[0] + i * corners[1] + j * corners[2]) / (double) PARTS;
    }
}
