package org.cotidal.engine.internal.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.gridding.SampleGraph;
import org.cotidal.engine.internal.sea.SeaGraph;

/**
 * The neighbourhood of one node: the samples nearest to it by sea, and the target nodes that they will give values to.
 *
 * <p>The radius R is the sea distance within which there are enough samples. Targets lie within 0.6 R, so that each has
 * samples beyond it, and weigh (1 - (d / 0.6 R)^2)^2 at the distance d, which falls to zero without a kink. Centres are
 * chosen so that every node lies within 0.55 of some patch's radius, and so has a weight.
 *
 * <p>Samples are merged into clusters that grow with distance from the centre, by the leader algorithm. Far samples tell
 * the targets only of the large scales, which their means keep.
 *
 * @param places where each of the samples lies
 * @param clusters for each cluster, the indices of its samples; every sample is in just one
 * @param targets nodes of the lattice
 * @param targetPlaces where each of the targets lies
 * @param weights how much this patch counts at each target
 */
record Patch(
        List<Sample> samples,
        List<Place> places,
        int[][] clusters,
        int[] targets,
        List<Place> targetPlaces,
        double[] weights) {
    /** Metres: a third of the deep sea's semidiurnal wavelength. Tides further apart say nothing of each other. */
    private static final double WIDEST = 3_000_000;

    /** Empirical: the share of a patch's radius within which no other centre is needed. Less costs more patches. */
    private static final double COVER = 0.55;

    /** A little more, so that no node has a weight of zero in its only patch. */
    private static final double RIM = COVER + 0.05;

    /** Even in open water, paths along the lattice's links exceed straight ones: by 8 % at most on the equator, and by 20 % at 65 degrees. */
    private static final double ZIGZAG = 1.2;

    /** Empirical: how much wider than the central ones, less one, the outermost clusters are. */
    private static final double OUTER_GROWTH = 2.5;

    /** The first width of the central clusters that is tried, as a share of the patch's extent: about a cell. */
    private static final double NARROWEST = 0.02;

    /** Each further try is this much wider, so the count ends within about a quarter of what is allowed. */
    private static final double WIDENING = 1.15;

    /** How many samples a patch takes, and into how many clusters it merges them. */
    record Size(int samples, int clusters) {
        static Size ofSamples(int samples) {
            return new Size(samples, samples);
        }

        Size inClusters(int most) {
            return new Size(samples, most);
        }
    }

    /** A patch's centre, and its radius in metres of open ocean: see {@link SeaGraph}. */
    record Centre(int node, double radius) {}

    /** Centres that between them cover the support, closer together where the samples are. */
    static List<Centre> centres(SampleGraph network, Size size, Progress progress) {
        List<Centre> centres = new ArrayList<>();
        SeaGraph.Search search = network.graph().search();
        BitSet open = (BitSet) network.support().clone();
        for (int node = open.nextSetBit(0); node >= 0; node = open.nextSetBit(node + 1)) {
            progress.checkCancelled();
            double radius = radius(network, search, node, size);
            search.from(IntStream.of(node), (reached, distance) -> {
                open.set(reached, open.get(reached) && distance > COVER * radius);
                return distance <= COVER * radius;
            });
            centres.add(new Centre(node, radius));
        }
        return centres;
    }

    /** It passes {@link #WIDEST} only to reach a first sample. */
    private static double radius(SampleGraph network, SeaGraph.Search search, int centre, Size size) {
        int[] count = {0};
        double[] radius = {WIDEST};
        search.from(IntStream.of(centre), (node, distance) -> {
            network.samplesAt(node, sample -> count[0]++);
            boolean full = count[0] >= size.samples() && distance > 0;
            radius[0] = full ? distance : Math.max(WIDEST, distance);
            return !full && (distance < WIDEST || count[0] == 0);
        });
        return radius[0];
    }

    static Patch around(Centre centre, SampleGraph network, Size size, SeaGraph.Search search) {
        SeaGraph graph = network.graph();
        List<Sample> samples = new ArrayList<>();
        List<Place> places = new ArrayList<>();
        List<Place> targetPlaces = new ArrayList<>();
        IntStream.Builder targets = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        Place origin = Place.at(graph.lon(centre.node()), graph.lat(centre.node()));
        search.from(IntStream.of(centre.node()), (node, distance) -> {
            if (distance > centre.radius()) {
                return false;
            }
            network.samplesAt(node, sample -> {
                samples.add(sample);
                places.add(place(sample.lon(), sample.lat(), origin, distance, network));
            });
            double share = distance / (RIM * centre.radius());
            if (share < 1) {
                network.targetsAt(node, target -> {
                    targets.add(target);
                    targetPlaces.add(place(graph.lon(target), graph.lat(target), origin, distance, network));
                    weights.add((1 - share * share) * (1 - share * share));
                });
            }
            return true;
        });
        return new Patch(
                samples,
                places,
                clusters(places, origin, size.clusters()),
                targets.build().toArray(),
                targetPlaces,
                weights.build().toArray());
    }

    /** What to take from the samples beforehand. A level of many metres would otherwise seep into the rough modes. */
    double offset(int parts) {
        return parts == 2
                ? 0
                : samples.stream()
                        .mapToDouble(sample -> sample.values().get(0).inPhase())
                        .average()
                        .orElse(0);
    }

    /**
     * The delay is the sea distance that open water does not explain: what is left after the straight distance with its
     * zigzag, and two rows for the way from a place to its node.
     */
    private static Place place(double lon, double lat, Place origin, double bySea, SampleGraph network) {
        Place plain = Place.at(lon, lat);
        double delay = bySea
                - ZIGZAG * Math.sqrt(plain.squaredDistance(origin))
                - 2 * network.graph().spacing();
        return new Place(plain.x(), plain.y(), plain.z(), Math.max(0, delay), network.roughness(lon, lat));
    }

    /** Gives each point to the first leader near enough, widening "near" until there are few enough leaders. */
    private static int[][] clusters(List<Place> places, Place origin, int most) {
        Place[] points = places.toArray(Place[]::new);
        double[] distances = Arrays.stream(points)
                .mapToDouble(point -> Math.sqrt(point.squaredDistance(origin)))
                .toArray();
        double extent = Math.max(1, Arrays.stream(distances).max().orElse(0));
        int[] owners = new int[points.length];
        int[] leaders = new int[points.length];
        int count = Integer.MAX_VALUE;
        for (double scale = points.length <= most ? 0 : NARROWEST;
                count > most;
                scale = Math.max(NARROWEST, WIDENING * scale)) {
            count = 0;
            for (int i = 0; i < points.length && count <= most; i++) {
                double near = scale * extent * (1 + OUTER_GROWTH * Math.pow(distances[i] / extent, 2));
                int owner = count - 1;
                while (owner >= 0 && points[i].squaredDistance(points[leaders[owner]]) >= near * near) {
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
