package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * Turns the transports of the elements into depth-mean velocities at the nodes.
 *
 * <p>A node's velocity is the one nearest, by least squares over the water's volume, to those of its elements. A triangle
 * gives both parts, and a channel only the part along it. So in a uniform channel it is the discharge over the section, at
 * any angle and however many links share the water, and it owes nothing to the water beyond a spit.
 */
final class Velocities {
    /** Where channels hold the part across them with less than this share of the weight along them, it is damped. */
    private static final double LEAST_ACROSS = 0.1;

    /** Of the smoothing, each over the triangles round a node. */
    private static final int PASSES = 2;

    private final Mesh mesh;

    /** How many meet at each node. */
    private final int[] triangles;

    /** For each node, the inverse of its normal matrix: east with east, east with north, and north with north. */
    private final double[] inverse;

    /** Takes each element's true depth. */
    Velocities(Mesh mesh, double[] depths) {
        this.mesh = mesh;
        inverse = new double[3 * mesh.nodes()];
        triangles = new int[mesh.nodes()];
        for (int e = 0; e < mesh.elements().size(); e++) {
            Element element = mesh.elements().get(e);
            double volume = share(element) * depths[e];
            double angle = Math.atan2(element.north()[0], element.east()[0]);
            double east = Math.cos(angle);
            double north = Math.sin(angle);
            for (int node : element.nodes()) {
                triangles[node] += element.isChannel() ? 0 : 1;
                inverse[3 * node] += volume * (element.isChannel() ? east * east : 1);
                inverse[3 * node + 1] += element.isChannel() ? volume * east * north : 0;
                inverse[3 * node + 2] += volume * (element.isChannel() ? north * north : 1);
            }
        }
        for (int at = 0; at < inverse.length; at += 3) {
            invert(at);
        }
    }

    private static double share(Element element) {
        return element.area() / element.nodes().length;
    }

    private void invert(int at) {
        double half = (inverse[at] - inverse[at + 2]) / 2;
        double radius = Math.hypot(half, inverse[at + 1]);
        double mean = (inverse[at] + inverse[at + 2]) / 2;
        if (mean > 0) {
            double along = 1 / (mean + radius);
            double across = 1 / Math.max(mean - radius, LEAST_ACROSS / along);
            double turn = radius > 0 ? (along - across) / 2 / radius : 0;
            inverse[at] = (along + across) / 2 + turn * half;
            inverse[at + 1] *= turn;
            inverse[at + 2] = (along + across) / 2 - turn * half;
        }
    }

    /** Four numbers for each node, from four for each element. */
    double[] of(double[] transports) {
        double[] velocities = new double[4 * mesh.nodes()];
        for (int e = 0; e < mesh.elements().size(); e++) {
            Element element = mesh.elements().get(e);
            double share = share(element);
            for (int node : element.nodes()) {
                for (int k = 0; k < 4; k++) {
                    velocities[4 * node + k] += share * transports[4 * e + k];
                }
            }
        }
        solve(velocities);
        return velocities;
    }

    private void solve(double[] sums) {
        for (int node = 0; node < mesh.nodes(); node++) {
            for (int at = 4 * node; at < 4 * node + 2; at++) {
                double east = sums[at];
                sums[at] = inverse[3 * node] * east + inverse[3 * node + 1] * sums[at + 2];
                sums[at + 2] = inverse[3 * node + 1] * east + inverse[3 * node + 2] * sums[at + 2];
            }
        }
    }

    /** Each node's velocity as a mean over the open water round it. A narrow channel keeps its own. */
    double[] smoothed(double[] velocities) {
        double[] smooth = velocities;
        for (int pass = 0; pass < PASSES; pass++) {
            smooth = perWeight(gathered(smooth));
        }
        return smooth;
    }

    /** The transpose of {@link #smoothed}. */
    double[] spread(double[] weights) {
        double[] spread = weights;
        for (int pass = 0; pass < PASSES; pass++) {
            spread = gathered(perWeight(spread.clone()));
        }
        return spread;
    }

    private double[] gathered(double[] values) {
        double[] sums = values.clone();
        for (Element element : mesh.elements()) {
            int[] corners = element.nodes();
            for (int k = 0; !element.isChannel() && k < 4; k++) {
                double sum = values[4 * corners[0] + k] + values[4 * corners[1] + k] + values[4 * corners[2] + k];
                for (int node : corners) {
                    sums[4 * node + k] += sum;
                }
            }
        }
        return sums;
    }

    private double[] perWeight(double[] sums) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] /= 1 + 3 * triangles[k / 4];
        }
        return sums;
    }

    /** The transpose of {@link #of}: from weights on the nodes' velocities to weights on the elements' transports. */
    double[] transposed(double[] weights) {
        double[] solved = weights.clone();
        solve(solved);
        double[] transports = new double[4 * mesh.elements().size()];
        Arrays.setAll(transports, k -> {
            Element element = mesh.elements().get(k / 4);
            double sum = 0;
            for (int node : element.nodes()) {
                sum += solved[4 * node + k % 4];
            }
            return share(element) * sum;
        });
        return transports;
    }
}
