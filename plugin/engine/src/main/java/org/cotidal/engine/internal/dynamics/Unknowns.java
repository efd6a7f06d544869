package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sparse.FrontTree;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.internal.sparse.NestedDissection;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;

/**
 * The unknowns of the {@link Inversion}, and the order in which to eliminate them. All waves share it.
 *
 * <p>They are numbered: a multiplier for each node, a height for each node, then the shared errors. Those are the knots
 * of the passes, followed by the nodes of a coarse lattice, between which the broad error of continuity is bilinear.
 */
final class Unknowns {
    /** Degrees. What the equations lack at the broadest scale is the load of distant tides, a few thousand km across. */
    private static final double BROAD_STEP = 12;

    private final Mesh mesh;
    private final Network network;
    private final Combination[] observed;
    private final Combination[] broad;
    private final int shared;
    private final FrontTree tree;

    /** A weighted sum of unknowns. */
    record Combination(int[] unknowns, double[] weights) {
        static final Combination NONE = new Combination(new int[0], new double[0]);

        Combination times(double factor) {
            return new Combination(
                    unknowns,
                    Arrays.stream(weights).map(weight -> factor * weight).toArray());
        }

        Combination plus(Combination other) {
            int[] both = Arrays.copyOf(unknowns, unknowns.length + other.unknowns.length);
            double[] all = Arrays.copyOf(weights, both.length);
            System.arraycopy(other.unknowns, 0, both, unknowns.length, other.unknowns.length);
            System.arraycopy(other.weights, 0, all, unknowns.length, other.unknowns.length);
            return new Combination(both, all);
        }
    }

    /** Takes where each observation lies in the mesh of a box; empty if it lies inland. */
    Unknowns(Mesh mesh, Box box, Network network, IntFunction<Optional<Location>> places) {
        this.mesh = mesh;
        this.network = network;
        observed = IntStream.range(0, network.size())
                .mapToObj(
                        i -> places.apply(i).map(place -> observation(place, i)).orElse(Combination.NONE))
                .toArray(Combination[]::new);
        Lattice lattice = Lattice.alignedCells(
                Box.of(
                        box.west() - BROAD_STEP,
                        box.south() - BROAD_STEP,
                        box.east() + BROAD_STEP,
                        box.north() + BROAD_STEP),
                BROAD_STEP);
        broad = IntStream.range(0, mesh.nodes())
                .mapToObj(node -> bilinear(lattice, node))
                .toArray(Combination[]::new);
        shared = network.knots() + lattice.size();
        tree = plan();
    }

    private Combination observation(Location place, int i) {
        Combination height =
                new Combination(Arrays.stream(place.nodes()).map(this::height).toArray(), place.weights());
        int knot = network.knot(i);
        return knot < 0
                ? height
                : height.plus(new Combination(
                        new int[] {shared(knot), shared(knot + 1)},
                        new double[] {1 - network.knotShare(i), network.knotShare(i)}));
    }

    private Combination bilinear(Lattice lattice, int node) {
        double x = lattice.column(mesh.lon(node));
        double y = lattice.row(mesh.lat(node));
        int[] corners = new int[4];
        double[] weights = new double[4];
        for (int k = 0; k < 4; k++) {
            int column = (int) Math.floor(x) + k % 2;
            int row = (int) Math.floor(y) + k / 2;
            corners[k] = shared(network.knots() + lattice.index(column, row));
            weights[k] = mesh.area(node) * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        }
        return new Combination(corners, weights);
    }

    private FrontTree plan() {
        int nodes = mesh.nodes();
        List<int[]> cliques = new ArrayList<>();
        List<int[]> linkedNodes = new ArrayList<>();
        for (int[] n : mesh.cliques()) {
            cliques.add(IntStream.concat(Arrays.stream(n), Arrays.stream(n).map(this::height))
                    .toArray());
            linkedNodes.add(n);
        }
        for (int i = 0; i < observed.length; i++) {
            int[] both = (network.previous(i) < 0 ? observed[i] : observed[i].plus(observed[network.previous(i)]))
                    .unknowns();
            cliques.add(both);
            linkedNodes.add(Arrays.stream(both)
                    .filter(unknown -> unknown < shared(0))
                    .map(unknown -> unknown - nodes)
                    .toArray());
        }
        for (int node = 0; node < nodes; node++) {
            cliques.add(new int[] {node, height(node)});
            for (int corner : broad[node].unknowns()) {
                cliques.add(new int[] {node, corner});
            }
        }
        NestedDissection dissection = mesh.dissect(linkedNodes);
        Graph pattern = Graph.ofCliques(size(), cliques);
        int[] fronts = new int[size()];
        for (int unknown = 0; unknown < fronts.length; unknown++) {
            // A shared error goes after all the nodes that it touches.
            fronts[unknown] = unknown < shared(0)
                    ? dissection.frontOf(unknown % nodes)
                    : Arrays.stream(pattern.neighbours(), pattern.start()[unknown], pattern.start()[unknown + 1])
                            .filter(other -> other < shared(0))
                            .map(other -> fronts[other])
                            .reduce(dissection::above)
                            .orElse(0);
        }
        return new FrontTree(pattern, nodes, fronts, dissection.parents());
    }

    Mesh mesh() {
        return mesh;
    }

    Network network() {
        return network;
    }

    FrontTree tree() {
        return tree;
    }

    int size() {
        return shared(shared);
    }

    int height(int node) {
        return mesh.nodes() + node;
    }

    int shared(int index) {
        return 2 * mesh.nodes() + index;
    }

    int sharedErrors() {
        return shared;
    }

    /** What an observation measures: the height at its place, plus its pass's error. Empty if it lies inland. */
    Combination observed(int i) {
        return observed[i];
    }

    boolean placed(int i) {
        return observed[i].unknowns().length > 0;
    }

    /** The tide at an observation's place. */
    Complex tideAt(int i, double[] heights) {
        Complex sum = Complex.ZERO;
        for (int corner = 0;
                corner < observed[i].unknowns().length && observed[i].unknowns()[corner] < shared(0);
                corner++) {
            sum = sum.plus(Complex.at(heights, observed[i].unknowns()[corner] - mesh.nodes())
                    .times(observed[i].weights()[corner]));
        }
        return sum;
    }

    /** The broad error's part in a node's equation. */
    Combination broad(int node) {
        return broad[node];
    }
}
