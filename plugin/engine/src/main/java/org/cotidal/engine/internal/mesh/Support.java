package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Sphere;

/**
 * The nodes of a mesh that observations support: their morphological closing by distance through the sea. Gaps up to
 * twice the reach across are filled, and so is every bay within the reach; towards the open sea only a margin is kept.
 */
public final class Support {
    private Support() {}

    private record Step(int node, double distance) {}

    /** The support of observations at some nodes. The reach and margin are metres. */
    public static BitSet of(Mesh mesh, int[] observed, double reach, double margin) {
        double[] toObserved = distances(mesh, observed);
        double[] toOutside = Arrays.stream(toObserved)
                .map(distance -> distance > reach ? 0 : Double.POSITIVE_INFINITY)
                .toArray();
        // The open boundary stands for the sea beyond it, where nothing was observed.
        IntStream.range(0, mesh.nodes())
                .filter(node -> mesh.opening(node) > 0)
                .forEach(node -> toOutside[node] = Math.max(0, reach - toObserved[node]));
        spread(mesh, toOutside, Double.POSITIVE_INFINITY);
        double[] inside = new double[mesh.nodes()];
        Arrays.setAll(inside, node -> toObserved[node] <= margin || toOutside[node] > reach - margin ? 1 : 0);
        // A place's value needs the neighbours of its node too.
        double[] needed = mesh.greatestWithin(inside, 1);
        BitSet support = new BitSet();
        IntStream.range(0, needed.length).filter(node -> needed[node] > 0).forEach(support::set);
        return support;
    }

    /** For each node, the metres by sea to the nearest of some; infinite if no water leads to one. */
    public static double[] distances(Mesh mesh, int[] nodes) {
        double[] distances = new double[mesh.nodes()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.stream(nodes).forEach(node -> distances[node] = 0);
        spread(mesh, distances, Double.POSITIVE_INFINITY);
        return distances;
    }

    /** For each of some nodes, the metres by sea to the nearest of the others; infinite if no water leads to one. */
    public static double[] apart(Mesh mesh, int[] nodes) {
        double[] distances = new double[mesh.nodes()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        double[] apart = new double[nodes.length];
        Arrays.fill(apart, Double.POSITIVE_INFINITY);
        int[] owners = new int[mesh.nodes()];
        for (int k = 0; k < nodes.length; k++) {
            if (distances[nodes[k]] == 0) {
                apart[k] = 0;
                apart[owners[nodes[k]]] = 0;
            }
            distances[nodes[k]] = 0;
            owners[nodes[k]] = k;
        }
        spread(mesh, distances, Double.POSITIVE_INFINITY, owners);
        Graph graph = mesh.graph();
        for (int node = 0; node < owners.length; node++) {
            for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
                int other = graph.neighbours()[link];
                if (owners[other] != owners[node]) {
                    apart[owners[node]] = Math.min(
                            apart[owners[node]], distances[node] + length(mesh, node, other) + distances[other]);
                }
            }
        }
        return apart;
    }

    /** Square metres of water within some metres of a node, by sea. The sea is taken to go on beyond the box. */
    public static double areaWithin(Mesh mesh, int centre, double radius) {
        double[] distances = new double[mesh.nodes()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        distances[centre] = 0;
        spread(mesh, distances, radius);
        return IntStream.range(0, distances.length)
                .filter(node -> distances[node] < radius)
                .mapToDouble(node -> mesh.area(node) + mesh.opening(node) * (radius - distances[node]))
                .sum();
    }

    /** Lowers each distance to the least by way of any other node, if that is below a limit: Dijkstra's algorithm. */
    private static void spread(Mesh mesh, double[] distances, double limit) {
        spread(mesh, distances, limit, new int[distances.length]);
    }

    private static double length(Mesh mesh, int from, int to) {
        return Sphere.distance(mesh.lon(from), mesh.lat(from), mesh.lon(to), mesh.lat(to));
    }

    /** The same, and each node takes the owner of the one from which it is reached. */
    private static void spread(Mesh mesh, double[] distances, double limit, int[] owners) {
        PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::distance));
        IntStream.range(0, distances.length)
                .filter(node -> Double.isFinite(distances[node]))
                .forEach(node -> queue.add(new Step(node, distances[node])));
        Graph graph = mesh.graph();
        while (!queue.isEmpty()) {
            Step step = queue.remove();
            int node = step.node();
            for (int link = graph.start()[node];
                    step.distance() <= distances[node] && link < graph.start()[node + 1];
                    link++) {
                int other = graph.neighbours()[link];
                double distance = step.distance() + length(mesh, node, other);
                if (distance < Math.min(limit, distances[other])) {
                    distances[other] = distance;
                    owners[other] = owners[node];
                    queue.add(new Step(other, distance));
                }
            }
        }
    }
}
