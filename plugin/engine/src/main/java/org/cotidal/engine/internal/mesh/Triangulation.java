package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The right triangles that a {@link Refinement}'s vertices make, over land and sea, and the search for one by place. */
final class Triangulation {
    private final VertexGrid grid;
    private final BitSet vertices;
    private final List<Triangle> triangles = new ArrayList<>();

    /** Four for each root square, row by row. */
    private final List<Branch> roots = new ArrayList<>();

    /** Its corners run anticlockwise from the right angle. Past the seam of a whole globe, x is not wrapped. */
    record Triangle(int[] x, int[] y) {
        /** The barycentric coordinate of a place: 1 at that corner, 0 on the opposite side. */
        double share(int corner, double atX, double atY) {
            int b = (corner + 1) % 3;
            int c = (corner + 2) % 3;
            return ((x[b] - atX) * (y[c] - atY) - (x[c] - atX) * (y[b] - atY)) / twiceArea();
        }

        double twiceArea() {
            return (double) (x[1] - x[0]) * (y[2] - y[0]) - (double) (x[2] - x[0]) * (y[1] - y[0]);
        }
    }

    /** A triangle that is either halved, or is the one of this index. */
    private record Branch(
            Triangle triangle,
            int index,
            @Nullable Branch first,
            @Nullable Branch second) {}

    Triangulation(VertexGrid grid, BitSet vertices) {
        this.grid = grid;
        this.vertices = vertices;
        int side = VertexGrid.ROOT;
        for (int y = 0; y < grid.height(); y += side) {
            for (int x = 0; x < grid.width(); x += side) {
                int[] xs = {x, x + side, x + side, x, x};
                int[] ys = {y, y, y + side, y + side, y};
                for (int k = 0; k < 4; k++) {
                    roots.add(branch(
                            new int[] {x + side / 2, xs[k], xs[k + 1]}, new int[] {y + side / 2, ys[k], ys[k + 1]}));
                }
            }
        }
    }

    private Branch branch(int[] x, int[] y) {
        Triangle triangle = new Triangle(x, y);
        int midX = (x[1] + x[2]) / 2;
        int midY = (y[1] + y[2]) / 2;
        if (triangle.twiceArea() > 1 && vertices.get(grid.key(midX, midY))) {
            return new Branch(
                    triangle,
                    -1,
                    branch(new int[] {midX, x[0], x[1]}, new int[] {midY, y[0], y[1]}),
                    branch(new int[] {midX, x[2], x[0]}, new int[] {midY, y[2], y[0]}));
        }
        triangles.add(triangle);
        return new Branch(triangle, triangles.size() - 1, null, null);
    }

    VertexGrid grid() {
        return grid;
    }

    List<Triangle> triangles() {
        return triangles;
    }

    /** The index of the triangle that holds a place in the grid's coordinates; -1 outside the box. */
    int find(double x, double y) {
        if (!(x >= 0 && x < grid.width() && y >= 0 && y < grid.height())) {
            return -1;
        }
        int column = (int) x / VertexGrid.ROOT;
        int row = (int) y / VertexGrid.ROOT;
        double east = x - (column + 0.5) * VertexGrid.ROOT;
        double north = y - (row + 0.5) * VertexGrid.ROOT;
        int quarter = Math.abs(east) > Math.abs(north) ? (east > 0 ? 1 : 3) : (north > 0 ? 2 : 0);
        Branch at = roots.get(4 * (row * (grid.width() / VertexGrid.ROOT) + column) + quarter);
        while (at.first() != null && at.second() != null) {
            at = at.triangle().share(1, x, y) >= at.triangle().share(2, x, y) ? at.first() : at.second();
        }
        return at.index();
    }
}
