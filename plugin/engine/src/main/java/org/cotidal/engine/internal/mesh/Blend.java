package org.cotidal.engine.internal.mesh;

import java.util.Arrays;

/** A weighted mean of places that each lie between two nodes. */
final class Blend {
    /** The share below which a node is not worth reading. */
    private static final double NEGLIGIBLE = 1e-3;

    private final int[] nodes;
    private final double[] weights;
    private int count = 1;
    private double total;

    /** Takes the node that comes first in the result, and how many others there may be. */
    Blend(int own, int others) {
        nodes = new int[1 + others];
        weights = new double[nodes.length];
        nodes[0] = own;
    }

    /** Adds the place a share of the way from one node to another. */
    void add(int from, int to, double along, double weight) {
        add(from, weight * (1 - along));
        add(to, weight * along);
        total += weight;
    }

    private void add(int node, double weight) {
        int at = 0;
        while (at < count && nodes[at] != node) {
            at++;
        }
        count = Math.max(count, at + 1);
        nodes[at] = node;
        weights[at] += weight;
    }

    /** The mean, or the first node if nothing was added. */
    Location location() {
        int kept = 1;
        weights[0] = 1;
        for (int k = 1; k < count; k++) {
            if (weights[k] > NEGLIGIBLE * total) {
                nodes[kept] = nodes[k];
                weights[kept] = weights[k] / total;
                weights[0] -= weights[kept++];
            }
        }
        return new Location(Arrays.copyOf(nodes, kept), Arrays.copyOf(weights, kept));
    }
}
