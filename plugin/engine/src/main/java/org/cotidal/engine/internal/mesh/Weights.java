package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The weights of the nodes that give a place in the water its value.
 *
 * <p>In a triangle the value is linear. Elsewhere each of the node's links gives a value, by how near the place is to its
 * gate, and those are blended by Shepard's weights. A link's weight is infinite on its gate and on a triangle's side, so
 * the value has no step at either.
 */
final class Weights {

    /** Keeps a link's weight above zero far from its gate. */
    private static final double FAINT = 0.02;

    /** Metres, to keep weights finite. */
    private static final double TINY = 1e-3;

    private final Waters waters;
    private final Squares squares;
    private final double northStep;
    private final List<Gate> gates;
    private final int[] triangles;
    private final int[][] gatesAt;
    private final int[][] trianglesAt;

    Weights(Waters waters) {
        this.waters = waters;
        squares = waters.map().squares();
        northStep = squares.northStep();
        gates = waters.gates();
        triangles = waters.triangles();
        gatesAt = byNode(
                2 * gates.size(),
                2,
                k -> k % 2 == 0 ? gates.get(k / 2).from() : gates.get(k / 2).to());
        trianglesAt = byNode(triangles.length, 3, k -> triangles[k]);
    }

    private int[][] byNode(int corners, int each, IntUnaryOperator nodeOf) {
        int[] counts = new int[waters.nodes()];
        IntStream.range(0, corners).forEach(k -> counts[nodeOf.applyAsInt(k)]++);
        int[][] items = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int k = 0; k < corners; k++) {
            int node = nodeOf.applyAsInt(k);
            items[node][--counts[node]] = k / each;
        }
        return items;
    }

    /** Whether something holds of a node and of all that may share in the value of a place in its water. */
    boolean allAround(int node, IntPredicate test) {
        return test.test(node)
                && Arrays.stream(gatesAt[node])
                        .allMatch(gate -> test.test(gates.get(gate).other(node)))
                && Arrays.stream(trianglesAt[node])
                        .allMatch(triangle -> Arrays.stream(triangles, 3 * triangle, 3 * triangle + 3)
                                .allMatch(test));
    }

    /** Those of a place in the water of a node. */
    Location at(int node, double x, double y) {
        double[] weights = new double[3];
        for (int triangle : trianglesAt[node]) {
            if (holds(triangle, x, y, weights)) {
                return new Location(Arrays.copyOfRange(triangles, 3 * triangle, 3 * triangle + 3), weights);
            }
        }
        // A block's corner may reach into the triangle beyond the side that faces its node.
        for (int own : trianglesAt[node]) {
            int first = triangles[3 * own] == node ? triangles[3 * own + 1] : triangles[3 * own];
            int second = triangles[3 * own] + triangles[3 * own + 1] + triangles[3 * own + 2] - node - first;
            for (int triangle : trianglesAt[first]) {
                int at = 3 * triangle;
                if ((triangles[at] == second || triangles[at + 1] == second || triangles[at + 2] == second)
                        && holds(triangle, x, y, weights)) {
                    return new Location(Arrays.copyOfRange(triangles, at, at + 3), weights);
                }
            }
        }
        return betweenGates(node, x, y);
    }

    /** Writes a place's barycentric coordinates, and says whether it lies in the triangle. */
    private boolean holds(int triangle, double x, double y, double[] weights) {
        double sum = 0;
        for (int k = 0; k < 3; k++) {
            int b = triangles[3 * triangle + (k + 1) % 3];
            int c = triangles[3 * triangle + (k + 2) % 3];
            weights[k] = squares.eastOf(waters.x(b), x) * (waters.y(c) - y)
                    - squares.eastOf(waters.x(c), x) * (waters.y(b) - y);
            if (weights[k] < 0) {
                return false;
            }
            sum += weights[k];
        }
        for (int k = 0; k < 3; k++) {
            weights[k] /= sum;
        }
        return true;
    }

    private Location betweenGates(int node, double x, double y) {
        double eastStep = squares.eastStep(y);
        Blend blend = new Blend(node, gatesAt[node].length + 2 * trianglesAt[node].length);
        for (int number : gatesAt[node]) {
            Gate gate = gates.get(number);
            if (gate.sharpness() == Gate.RIVER) {
                continue;
            }
            double toGate = TINY
                    + squares.line(gate.x1(), gate.y1(), gate.x2(), gate.y2(), x, y, eastStep)
                            .distance();
            double whole = TINY
                    + squares.line(gate.x1(), gate.y1(), gate.x2(), gate.y2(), waters.x(node), waters.y(node), eastStep)
                            .distance();
            double near = Math.max(0, 1 - toGate / whole);
            double aside = whole / 2;
            double along = 0;
            if (gate.sharpness() == Gate.SIDE) {
                Squares.Line side = squares.line(
                        waters.x(node),
                        waters.y(node),
                        waters.x(gate.other(node)),
                        waters.y(gate.other(node)),
                        x,
                        y,
                        eastStep);
                aside = TINY + side.distance();
                along = side.along();
            } else if (near > 0) {
                along = (node == gate.from() ? gate.share() : 1 - gate.share()) * Math.pow(near, gate.sharpness());
            }
            blend.add(node, gate.other(node), along, (near + FAINT) / (toGate * toGate * aside * aside));
        }
        for (int triangle : trianglesAt[node]) {
            for (int k = 0; k < 3; k++) {
                int from = triangles[3 * triangle + k];
                int to = triangles[3 * triangle + (k + 1) % 3];
                Squares.Line side =
                        squares.line(waters.x(from), waters.y(from), waters.x(to), waters.y(to), x, y, eastStep);
                double aside = TINY + side.distance();
                double east = squares.eastOf(waters.x(to), waters.x(from)) * eastStep;
                double north = (waters.y(to) - waters.y(from)) * northStep;
                blend.add(from, to, side.along(), 1 / ((east * east + north * north) * aside * aside));
            }
        }
        return blend.location();
    }
}
