package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sea.DisjointSets;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Sphere;

/**
 * What is assumed of the tide where the sea leaves the mesh: no values, only that it is of the usual size and smooth
 * along the boundary. With s the distance along it in wavelengths over 2 pi, (1 - d2/ds2) Z is white noise, which makes
 * Z a Matern 3/2 process (F. Lindgren, H. Rue and J. Lindstroem, J. R. Statist. Soc. B 73, 423-498, 2011).
 *
 * <p>An opening far narrower than the widest is a river or creek that the box cuts short. No tide comes from there. Its
 * nodes keep their own equations, and let the wave run on out.
 */
final class OpenBoundary {
    /** Metres. Long-period waves are no smoother than this. */
    private static final double LONGEST = 3_000_000;

    /** Metres. A shallower depth on the boundary is more likely wrong than the tide is that rough. */
    private static final double SHALLOWEST = 30;

    /** An outlet has less than this share of its sea's widest opening, and less than {@link Mesh#WIDEST_OUTLET}. */
    private static final double OUTLET_SHARE = 0.1;

    /** Metres. A river that a ship can enter is this deep, whatever coarse depths say. */
    private static final double OUTLET_DEPTH = 3;

    /** Metres. A shallower opening counts as that much narrower, as the flats at the head of an estuary should. */
    private static final double FULL_DEPTH = 10;

    private final Mesh mesh;
    private final double[] mass;
    private final double[] outflow;
    private final double frequency;
    private final int[] held;
    private final List<Mesh.OpenSide> sides;

    OpenBoundary(Mesh mesh, double frequency) {
        this.mesh = mesh;
        this.frequency = frequency;
        List<Mesh.OpenSide> all = mesh.openSides();
        DisjointSets openings = new DisjointSets(mesh.nodes());
        all.forEach(side -> openings.join(side.from(), side.to()));
        DisjointSets seas = new DisjointSets(mesh.nodes());
        mesh.elements().forEach(element -> Arrays.stream(element.nodes())
                .forEach(node -> seas.join(node, element.nodes()[0])));
        double[] widths = new double[mesh.nodes()];
        double[] widest = new double[mesh.nodes()];
        for (int node = 0; node < widths.length; node++) {
            widths[openings.leader(node)] +=
                    mesh.opening(node) * Math.min(1, Math.max(OUTLET_DEPTH, mesh.depth(node)) / FULL_DEPTH);
            widest[seas.leader(node)] = Math.max(widest[seas.leader(node)], widths[openings.leader(node)]);
        }
        mass = new double[mesh.nodes()];
        outflow = new double[mesh.nodes()];
        for (int node = 0; node < mass.length; node++) {
            double least = Math.min(Mesh.WIDEST_OUTLET, OUTLET_SHARE * widest[seas.leader(node)]);
            if (mesh.opening(node) > 0 && widths[openings.leader(node)] >= least) {
                mass[node] = span(mesh.opening(node), mesh.depth(node));
            } else {
                outflow[node] = (mesh.opening(node) + mesh.riverHead(node))
                        * Math.sqrt(WaveEquation.GRAVITY * Math.max(OUTLET_DEPTH, mesh.depth(node)));
            }
        }
        held = IntStream.range(0, mass.length).filter(this::holds).toArray();
        sides = all.stream().filter(side -> holds(side.from())).toList();
    }

    private double span(double length, double depth) {
        return length / Math.min(LONGEST, Math.sqrt(WaveEquation.GRAVITY * Math.max(SHALLOWEST, depth)) / frequency);
    }

    boolean holds(int node) {
        return mass[node] > 0;
    }

    /** The variance of a boundary node's equation, for a tide of unit variance. */
    double variance(int node) {
        return 4 * mass[node];
    }

    /** The discharge through an outlet, m3/s for each metre of height; zero at other nodes. */
    double outflow(int node) {
        return outflow[node];
    }

    /** Puts the boundary's equations in place of its nodes' rows of A, opens the outlets if water moves, and returns that matrix. */
    double[] replaceRows(double[] matrix, boolean moving) {
        Graph graph = mesh.graph();
        for (int node = 0; moving && node < mass.length; node++) {
            matrix[2 * graph.link(node, node)] += outflow[node];
        }
        for (int node : held) {
            Arrays.fill(matrix, 2 * graph.start()[node], 2 * graph.start()[node + 1], 0);
            matrix[2 * graph.link(node, node)] = mass[node];
        }
        for (Mesh.OpenSide side : sides) {
            int a = side.from();
            int b = side.to();
            double length = 1 + Sphere.distance(mesh.lon(a), mesh.lat(a), mesh.lon(b), mesh.lat(b));
            double stiffness = 1 / span(length, (mesh.depth(a) + mesh.depth(b)) / 2);
            matrix[2 * graph.link(a, a)] += stiffness;
            matrix[2 * graph.link(b, b)] += stiffness;
            matrix[2 * graph.link(a, b)] -= stiffness;
            matrix[2 * graph.link(b, a)] -= stiffness;
        }
        return matrix;
    }

    /** Sets a complex field to zero on the boundary. */
    void clear(double[] field) {
        for (int node : held) {
            Arrays.fill(field, 2 * node, 2 * node + 2, 0);
        }
    }

    /** A copy of the equations' right side, by which the heights on the boundary are expected to be these. */
    double[] holding(double[] side, double[] heights) {
        double[] changed = cleared(side);
        double[] rows = replaceRows(new double[2 * mesh.graph().neighbours().length], false);
        Graph graph = mesh.graph();
        for (int node : held) {
            for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
                Complex.at(heights, graph.neighbours()[link])
                        .times(rows[2 * link])
                        .addTo(changed, node);
            }
        }
        return changed;
    }

    /** A copy of a complex field that is zero on the boundary. */
    double[] cleared(double[] field) {
        double[] copy = field.clone();
        clear(copy);
        return copy;
    }
}
