package org.cotidal.engine.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Sphere;

/**
 * The neighbourhood of one node: the samples nearest to it by sea, and the nodes that they will give values to.
 *
 * <p>Places are points in four dimensions: three of space, and the detour that land forces on the way from the centre.
 * Distances between them are Euclidean, so that any covariance function of distance stays valid, yet two shores of a
 * peninsula lie far apart. Samples are merged into clusters that grow with distance from the centre.
 *
 * @param clusters for each cluster, the indices of its samples
 * @param weights how much this patch counts at each target, falling smoothly to zero at its rim
 */
record Patch(
        List<Sample> samples,
        double[][] places,
        int[][] clusters,
        int[] targets,
        double[][] targetPlaces,
        double[] weights) {
    /** Metres. Tides further apart than this have nothing to say of each other. */
    private static final double WIDEST = 3_000_000;

    /** The share of a patch's radius within which it stands in for any other centre. */
    private static final double COVER = 0.55;

    private static final double RIM = COVER + 0.05;

    /** Paths along the lattice's links are up to this much longer than straight ones, even in open water. */
    private static final double ZIGZAG = 1.2;

    /** How much wider than the central ones, less one, the outermost clusters are. */
    private static final double OUTER_GROWTH = 2.5;

    /** How many samples a patch takes, and into how many clusters it merges them. */
    record Size(int samples, int clusters) {}

    /** A patch's centre, and its radius by sea in metres. */
    record Centre(int node, double radius) {}

    /** Centres that between them cover the support, closer together where the samples are. */
    static List<Centre> centres(Layout layout, Size size, Progress progress) {
        List<Centre> centres = new ArrayList<>();
        SeaGraph.Search search = layout.graph().search();
        BitSet open = (BitSet) layout.support().clone();
        for (int node = open.nextSetBit(0); node >= 0; node = open.nextSetBit(node + 1)) {
            progress.checkCancelled();
            double radius = radius(layout, search, node, size);
            search.from(IntStream.of(node), (reached, distance) -> {
                open.set(reached, open.get(reached) && distance > COVER * radius);
                return distance <= COVER * radius;
            });
            centres.add(new Centre(node, radius));
        }
        return centres;
    }

    private static double radius(Layout layout, SeaGraph.Search search, int centre, Size size) {
        int[] count = {0};
        double[] radius = {WIDEST};
        search.from(IntStream.of(centre), (node, distance) -> {
            layout.samplesAt(node, sample -> count[0]++);
            if (count[0] >= size.samples() && distance > 0) {
                radius[0] = distance;
                return false;
            }
            return distance < WIDEST;
        });
        return radius[0];
    }

    static Patch around(Centre centre, Layout layout, Size size, SeaGraph.Search search) {
        SeaGraph graph = layout.graph();
        List<Sample> samples = new ArrayList<>();
        List<double[]> places = new ArrayList<>();
        List<double[]> targetPlaces = new ArrayList<>();
        IntStream.Builder targets = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        double[] origin = place(graph.lon(centre.node()), graph.lat(centre.node()));
        search.from(IntStream.of(centre.node()), (node, distance) -> {
            if (distance > centre.radius()) {
                return false;
            }
            layout.samplesAt(node, sample -> {
                samples.add(sample);
                places.add(place(sample.lon(), sample.lat(), origin, distance, graph));
            });
            double share = distance / (RIM * centre.radius());
            if (share < 1) {
                layout.targetsAt(node, target -> {
                    targets.add(target);
                    targetPlaces.add(place(graph.lon(target), graph.lat(target), origin, distance, graph));
                    weights.add((1 - share * share) * (1 - share * share));
                });
            }
            return true;
        });
        double[][] points = places.toArray(double[][]::new);
        return new Patch(
                samples,
                points,
                clusters(points, origin, size.clusters()),
                targets.build().toArray(),
                targetPlaces.toArray(double[][]::new),
                weights.build().toArray());
    }

    private static double[] place(double lon, double lat) {
        double[] unit = Sphere.unitVector(lon, lat);
        return new double[] {Sphere.RADIUS * unit[0], Sphere.RADIUS * unit[1], Sphere.RADIUS * unit[2], 0};
    }

    private static double[] place(double lon, double lat, double[] origin, double bySea, SeaGraph graph) {
        double[] place = place(lon, lat);
        place[3] = Math.max(0, bySea - ZIGZAG * Math.sqrt(squaredDistance(place, origin)) - 2 * graph.spacing());
        return place;
    }

    static double squaredDistance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        double w = a[3] - b[3];
        return x * x + y * y + z * z + w * w;
    }

    /** Gives each point to the first leader near enough, widening "near" until there are few enough leaders. */
    private static int[][] clusters(double[][] points, double[] origin, int most) {
        double[] distances = Arrays.stream(points)
                .mapToDouble(point -> Math.sqrt(squaredDistance(point, origin)))
                .toArray();
        double extent = Math.max(1, Arrays.stream(distances).max().orElse(0));
        int[] owners = new int[points.length];
        int[] leaders = new int[points.length];
        int count = Integer.MAX_VALUE;
        for (double scale = points.length <= most ? 0 : 0.02; count > most; scale = Math.max(0.02, 1.15 * scale)) {
            count = 0;
            for (int i = 0; i < points.length && count <= most; i++) {
                double near = scale * extent * (1 + OUTER_GROWTH * Math.pow(distances[i] / extent, 2));
                int owner = count - 1;
                while (owner >= 0 && squaredDistance(points[i], points[leaders[owner]]) >= near * near) {
                    owner--;
                }
                if (owner < 0) {
                    owner = count++;
                    leaders[owner] = i;
                }
                owners[i] = owner;
            }
        }
        int[][] clusters = new int[count][0];
        for (int i = 0; i < points.length; i++) {
            int[] members = Arrays.copyOf(clusters[owners[i]], clusters[owners[i]].length + 1);
            members[members.length - 1] = i;
            clusters[owners[i]] = members;
        }
        return clusters;
    }
}
