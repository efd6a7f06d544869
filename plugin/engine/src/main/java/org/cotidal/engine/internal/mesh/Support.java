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
        double[] toObserved = new double[mesh.nodes()];
        Arrays.fill(toObserved, Double.POSITIVE_INFINITY);
        Arrays.stream(observed).forEach(node -> toObserved[node] = 0);
        spread(mesh, toObserved);
        double[] toOutside = Arrays.stream(toObserved)
                .map(distance -> distance > reach ? 0 : Double.POSITIVE_INFINITY)
                .toArray();
        // The open boundary stands for the sea beyond it, where nothing was observed.
        mesh.openSides().stream()
                .flatMapToInt(side -> IntStream.of(side.from(), side.to()))
                .forEach(node -> toOutside[node] = Math.max(0, reach - toObserved[node]));
        spread(mesh, toOutside);
        BitSet support = new BitSet();
        for (int node = 0; node < toOutside.length; node++) {
            support.set(node, toObserved[node] <= margin || toOutside[node] > reach - margin);
        }
        return support;
    }

    /** Lowers each distance to the least by way of any other node: Dijkstra's algorithm. */
    private static void spread(Mesh mesh, double[] distances) {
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
                double distance = step.distance()
                        + Sphere.distance(mesh.lon(node), mesh.lat(node), mesh.lon(other), mesh.lat(other));
                if (distance < distances[other]) {
                    distances[other] = distance;
                    queue.add(new Step(other, distance));
                }
            }
        }
    }
}
