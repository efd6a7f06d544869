package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sparse.Graph;

/**
 * What is assumed of the tide where the sea leaves the mesh: no values, only that it is of the usual size and smooth
 * along the boundary. With s the distance along it in wavelengths over 2 pi, (1 - d2/ds2) Z is white noise, which makes
 * Z a Matern 3/2 process (F. Lindgren, H. Rue and J. Lindstroem, J. R. Statist. Soc. B 73, 423-498, 2011).
 */
final class OpenBoundary {
    /** Metres. Long-period waves are no smoother than this. */
    private static final double LONGEST = 3_000_000;

    /** Metres. A shallower depth on the boundary is more likely wrong than the tide is that rough. */
    private static final double SHALLOWEST = 30;

    private final Mesh mesh;
    private final double[] mass;
    private final double frequency;

    OpenBoundary(Mesh mesh, double frequency) {
        this.mesh = mesh;
        this.frequency = frequency;
        mass = new double[mesh.nodes()];
        for (Mesh.OpenSide side : mesh.openSides()) {
            mass[side.from()] += span(side) / 2;
            mass[side.to()] += span(side) / 2;
        }
    }

    private double span(Mesh.OpenSide side) {
        return side.length()
                / Math.min(LONGEST, Math.sqrt(WaveEquation.GRAVITY * Math.max(SHALLOWEST, side.depth())) / frequency);
    }

    boolean holds(int node) {
        return mass[node] > 0;
    }

    /** The variance of a boundary node's equation, for a tide of unit variance. */
    double variance(int node) {
        return 4 * mass[node];
    }

    /** Puts the boundary's equations in place of its nodes' rows of A, and returns that matrix. */
    double[] replaceRows(double[] matrix) {
        Graph graph = mesh.graph();
        for (int node = 0; node < mass.length; node++) {
            if (holds(node)) {
                Arrays.fill(matrix, 2 * graph.start()[node], 2 * graph.start()[node + 1], 0);
                matrix[2 * graph.link(node, node)] = mass[node];
            }
        }
        for (Mesh.OpenSide side : mesh.openSides()) {
            matrix[2 * graph.link(side.from(), side.from())] += 1 / span(side);
            matrix[2 * graph.link(side.to(), side.to())] += 1 / span(side);
            matrix[2 * graph.link(side.from(), side.to())] -= 1 / span(side);
            matrix[2 * graph.link(side.to(), side.from())] -= 1 / span(side);
        }
        return matrix;
    }

    /** Sets a complex field to zero on the boundary. */
    void clear(double[] field) {
        for (Mesh.OpenSide side : mesh.openSides()) {
            Arrays.fill(field, 2 * side.from(), 2 * side.from() + 2, 0);
            Arrays.fill(field, 2 * side.to(), 2 * side.to() + 2, 0);
        }
    }

    /** A copy of a complex field that is zero on the boundary. */
    double[] cleared(double[] field) {
        double[] copy = field.clone();
        clear(copy);
        return copy;
    }
}
