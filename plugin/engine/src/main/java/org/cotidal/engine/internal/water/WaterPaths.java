package org.cotidal.engine.internal.water;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Sphere;

/**
 * How far any place is from each of some stations, by water. Thread-safe.
 *
 * <p>What is kept at each node is the detour: the shortest way through the net, by Dijkstra's algorithm, less the straight
 * line. A place's distance is its own straight line plus the detour of the nodes around it. So it is smooth in open
 * water, and zero at the station itself, however far apart the nodes are.
 */
public final class WaterPaths {
    private final WaterNet net;
    private final List<LocalTide> stations;
    private final double[][] positions;
    /** By station and node; infinite where no water leads. */
    private final float[][] detours;

    public WaterPaths(WaterNet net, List<LocalTide> stations, Progress progress) {
        this.net = net;
        this.stations = stations;
        Graph graph = net.graph();
        Limit.checkMemory(
                (64.0 + (double) Float.BYTES * stations.size()) * graph.size(),
                "Measuring the way by water from " + stations.size() + " stations");
        double[][] nodes =
                IntStream.range(0, graph.size()).mapToObj(net::position).toArray(double[][]::new);
        positions = stations.stream()
                .map(station -> Sphere.unitVector(station.lon(), station.lat()))
                .toArray(double[][]::new);
        detours = new float[stations.size()][];
        Workers.forEach(detours.length, progress.silent(), "", k -> detours[k] = detours(graph, nodes, k));
    }

    private float[] detours(Graph graph, double[][] nodes, int station) {
        float[] metres = new float[nodes.length];
        Arrays.fill(metres, Float.POSITIVE_INFINITY);
        // A positive float's bits sort as it does, so an entry is those with the node's number behind.
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int node : locate(stations.get(station)).map(Location::nodes).orElse(new int[0])) {
            metres[node] = (float) straight(positions[station], nodes[node]);
            queue.add(entry(metres[node], node));
        }
        while (!queue.isEmpty()) {
            long entry = queue.remove();
            int node = (int) entry;
            for (int link = graph.start()[node];
                    link < graph.start()[node + 1] && entry == entry(metres[node], node);
                    link++) {
                int next = graph.neighbours()[link];
                float way = metres[node] + (float) straight(nodes[node], nodes[next]);
                if (way < metres[next]) {
                    metres[next] = way;
                    queue.add(entry(way, next));
                }
            }
        }
        for (int node = 0; node < metres.length; node++) {
            metres[node] = Math.max(0, metres[node] - (float) straight(positions[station], nodes[node]));
        }
        return metres;
    }

    private static long entry(float metres, int node) {
        return (long) Float.floatToIntBits(metres) << Integer.SIZE | node;
    }

    /** The chord, which is as good as the arc at the distances that matter. */
    private static double straight(double[] from, double[] to) {
        double x = from[0] - to[0];
        double y = from[1] - to[1];
        double z = from[2] - to[2];
        return Sphere.RADIUS * Math.sqrt(x * x + y * y + z * z);
    }

    private Optional<Location> locate(LocalTide place) {
        return net.locate(place.seaLon(), place.seaLat());
    }

    public int stations() {
        return detours.length;
    }

    /** Writes the metres from a place to each station; they are infinite where no water leads. */
    public void from(LocalTide place, double[] metres) {
        Location location = locate(place).orElse(null);
        double[] position = Sphere.unitVector(place.lon(), place.lat());
        for (int k = 0; k < detours.length; k++) {
            double detour = location == null ? Double.NaN : location.value(detours[k], 1, 0);
            metres[k] = Double.isNaN(detour) ? Double.POSITIVE_INFINITY : straight(position, positions[k]) + detour;
        }
    }

    /** The same from each station. The way back may differ a little from the way there. */
    public double[][] between() {
        double[][] metres = new double[detours.length][detours.length];
        for (int k = 0; k < metres.length; k++) {
            from(stations.get(k), metres[k]);
            metres[k][k] = 0;
        }
        return metres;
    }
}
