package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.dynamics.Unknowns.Combination;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.internal.sparse.HermitianMatrix;
import org.cotidal.engine.internal.sparse.SparseLdl;

/**
 * The generalised inverse of one wave's equations and observations (G. D. Egbert, A. F. Bennett and M. G. G. Foreman,
 * J. Geophys. Res. 99, 24821-24852, 1994), found by a direct solution where they use representers.
 *
 * <p>The equations A Z + B s = b hold but for errors of covariance C, and the observations d = O Z + P s but for errors
 * of covariance R. The shared errors s have the covariance S. The likeliest Z and s solve
 *
 * <pre>
 *   [ -C    A        B            ] [ y ]   [ b      ]
 *   [  A*   O'WO     O'WP         ] [ Z ] = [ O'W d  ]      W = inverse of R
 *   [  B'   P'WO     P'WP + inv S ] [ s ]   [ P'W d  ]
 * </pre>
 *
 * <p>C y is the estimate of the equations' errors. Solved for errors drawn at random in place of b and d, the system
 * gives a sample of the estimate's own error. An instance holds one factorisation, and serves one thread.
 */
final class Inversion {
    /** Per square metre. A prior of 30 km on each height keeps the pivots positive, and bends nothing. */
    private static final double RIDGE = 1e-9;

    private final Unknowns unknowns;
    private final Mesh mesh;
    private final Network network;
    private final HermitianMatrix matrix;
    private final SparseLdl factor;

    /**
     * A right-hand side: b, d, and the values that the shared errors are expected to have.
     *
     * @param equations b; it may go on with a pull on each height, which is added to its row
     */
    record Side(double[] equations, double[] observed, double[] shared) {}

    /** The vectors y and Z, the shared errors less their expected values, and what is left of each observation. */
    record Solution(double[] multipliers, double[] heights, double[] shared, double[] residuals) {}

    Inversion(Unknowns unknowns) {
        this.unknowns = unknowns;
        mesh = unknowns.mesh();
        network = unknowns.network();
        matrix = new HermitianMatrix(unknowns.tree());
        factor = new SparseLdl(unknowns.tree());
    }

    /** Solves for each side. {@code equations} is A, link by link of the mesh's graph. */
    List<Solution> solve(
            double[] equations, OpenBoundary boundary, Variances variances, List<Side> sides, Progress progress) {
        assemble(equations, boundary, variances);
        factor.factor(matrix, progress);
        return solveAgain(variances, sides, progress);
    }

    /** Solves the last system for further sides. */
    List<Solution> solveAgain(Variances variances, List<Side> sides, Progress progress) {
        List<double[]> vectors =
                sides.stream().map(side -> vector(side, variances)).toList();
        factor.solve(vectors, progress);
        return IntStream.range(0, sides.size())
                .mapToObj(s -> solution(vectors.get(s), sides.get(s), variances.noise()))
                .toList();
    }

    /** How each gauge that a solution of the last system used would be missed without it, by its number. */
    Map<Integer, Miss> misses(Solution solution, Noise noise) {
        Map<Integer, Miss> misses = new TreeMap<>();
        double[] work = new double[2 * unknowns.size()];
        for (int i = 0; i < network.size(); i++) {
            if (noise.uses(i) && !network.alongTrack(i)) {
                Combination row = unknowns.observed(i);
                misses.put(
                        i,
                        Miss.of(
                                Complex.at(solution.residuals(), i),
                                factor.quadratic(row.unknowns(), row.weights(), work),
                                noise.variance(i)));
            }
        }
        return misses;
    }

    /** The matrix of the last system. */
    HermitianMatrix matrix() {
        return matrix;
    }

    private void assemble(double[] equations, OpenBoundary boundary, Variances variances) {
        matrix.clear();
        double[] covariance = transportCovariance(variances.transport());
        for (int node = 0; node < mesh.nodes(); node++) {
            matrix.add(node, node, -variances.volume()[node], 0);
            addEquation(node, equations, boundary, covariance);
        }
        for (int k = 0; k < unknowns.sharedErrors(); k++) {
            matrix.add(unknowns.shared(k), unknowns.shared(k), 1 / variances.shared()[k], 0);
        }
        Noise noise = variances.noise();
        for (int i = 0; i < network.size(); i++) {
            if (noise.uses(i)) {
                Combination own = unknowns.observed(i).times(noise.own(i));
                addSquare(
                        noise.carried(i) == 0
                                ? own
                                : own.plus(
                                        unknowns.observed(network.previous(i)).times(noise.carried(i))));
            }
        }
    }

    private void addEquation(int node, double[] equations, OpenBoundary boundary, double[] covariance) {
        Graph graph = mesh.graph();
        matrix.add(unknowns.height(node), unknowns.height(node), RIDGE, 0);
        for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
            int other = graph.neighbours()[link];
            matrix.add(node, unknowns.height(other), equations[2 * link], equations[2 * link + 1]);
            if (other <= node && !boundary.holds(node) && !boundary.holds(other)) {
                matrix.add(node, other, -covariance[link], 0);
            }
        }
        Combination broad = boundary.holds(node) ? Combination.NONE : unknowns.broad(node);
        for (int k = 0; k < broad.unknowns().length; k++) {
            matrix.add(node, broad.unknowns()[k], broad.weights()[k], 0);
        }
    }

    /** The covariance, link by link, of the water that errors of the transports carry to the nodes. */
    private double[] transportCovariance(double[] variances) {
        double[] covariance = new double[mesh.graph().neighbours().length];
        for (int e = 0; e < variances.length; e++) {
            Element element = mesh.elements().get(e);
            double variance = variances[e] * element.area() * element.area();
            for (int i = 0; i < element.nodes().length; i++) {
                for (int j = 0; j < element.nodes().length; j++) {
                    covariance[mesh.link(e, i, j)] += variance
                            * (element.east()[i] * element.east()[j] + element.north()[i] * element.north()[j]);
                }
            }
        }
        return covariance;
    }

    private void addSquare(Combination row) {
        for (int a = 0; a < row.unknowns().length; a++) {
            for (int b = 0; b < row.unknowns().length; b++) {
                if (row.unknowns()[a] >= row.unknowns()[b]) {
                    matrix.add(row.unknowns()[a], row.unknowns()[b], row.weights()[a] * row.weights()[b], 0);
                }
            }
        }
    }

    /** The side of these equations and observations. */
    Side side(double[] equations, double[] observed) {
        return new Side(equations, observed, new double[2 * unknowns.sharedErrors()]);
    }

    /** The side of these equations and of no observations, with a pull on each height. */
    Side pull(double[] equations, double[] pulls) {
        double[] both = Arrays.copyOf(equations, 2 * equations.length);
        System.arraycopy(pulls, 0, both, equations.length, pulls.length);
        return side(both, new double[2 * network.size()]);
    }

    /** A side of errors alone. The same seed gives the same draw. */
    Side draw(OpenBoundary boundary, Variances variances, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] equations = boundary.cleared(Flow.inflows(mesh, variances.drawTransports(random)));
        for (int node = 0; node < mesh.nodes(); node++) {
            Complex.draw(random, variances.volume()[node]).addTo(equations, node);
        }
        double[] shared = new double[2 * unknowns.sharedErrors()];
        for (int k = 0; k < unknowns.sharedErrors(); k++) {
            Complex.draw(random, variances.shared()[k]).addTo(shared, k);
        }
        return new Side(equations, variances.noise().draw(random), shared);
    }

    private double[] vector(Side side, Variances variances) {
        double[] vector = Arrays.copyOf(side.equations(), 2 * unknowns.size());
        for (int k = 0; k < unknowns.sharedErrors(); k++) {
            Complex.at(side.shared(), k).times(1 / variances.shared()[k]).addTo(vector, unknowns.shared(k));
        }
        double[] weighed = variances.noise().weigh(side.observed());
        for (int i = 0; i < network.size(); i++) {
            Combination row = unknowns.observed(i);
            for (int k = 0; k < row.unknowns().length; k++) {
                Complex.at(weighed, i).times(row.weights()[k]).addTo(vector, row.unknowns()[k]);
            }
        }
        return vector;
    }

    private Solution solution(double[] vector, Side side, Noise noise) {
        double[] residuals = new double[2 * network.size()];
        for (int i = 0; i < network.size(); i++) {
            if (noise.uses(i)) {
                Combination row = unknowns.observed(i);
                Complex.at(side.observed(), i).addTo(residuals, i);
                for (int k = 0; k < row.unknowns().length; k++) {
                    Complex.at(vector, row.unknowns()[k])
                            .times(-row.weights()[k])
                            .addTo(residuals, i);
                }
            }
        }
        int first = 2 * unknowns.shared(0);
        double[] shared = new double[vector.length - first];
        Arrays.setAll(shared, k -> vector[first + k] - side.shared()[k]);
        return new Solution(
                Arrays.copyOf(vector, 2 * mesh.nodes()),
                Arrays.copyOfRange(vector, 2 * mesh.nodes(), first),
                shared,
                residuals);
    }
}
