package org.cotidal.engine.internal.sea;

import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.cotidal.engine.sphere.Sphere;

/**
 * The nodes of a lattice that lie at sea, each linked to those of its eight neighbours that can be reached without
 * crossing land. Distances along the links are what keeps the Pacific out of the Caribbean. They are travel times,
 * given as the metres of open ocean that a long wave would cross in that time. Its speed is sqrt(g h), so
 *
 * <pre>
 * slowness = sqrt(4000 m / h), kept between 1 and 8
 * distance = the least sum, over a path's links, of length times mean slowness
 * </pre>
 */
public final class SeaGraph {
    /** The eight ways from a node, anticlockwise from east, in columns and rows. */
    private static final int[] EAST = {1, 1, 0, -1, -1, -1, 0, 1};

    private static final int[] NORTH = {0, 1, 1, 1, 0, -1, -1, -1};

    /** How many nodes away a place on the shore looks for the sea: the nearest node is often on land. */
    private static final int SHORE = 2;

    /** Degrees: how far it looks on a fine lattice, for a gauge some 30 km up an estuary. */
    private static final double ESTUARY = 0.3;

    /** Land on the way to a node counts this many times its width, so that a gauge joins the sea on its own side. */
    private static final double LAND_PENALTY = 10;

    /** The slowness in 60 m of water. In less, friction matters more than speed, and the depths are poorly known. */
    private static final double SLOWEST = 8;

    /** Depths along a link: one for each five arc-minutes of a link of half a degree. */
    private static final int SOUNDINGS = 6;

    /** A node's links take 32, and the rest is for the searches and the support that are made from them. */
    private static final double BYTES_A_NODE = 100;

    private final Lattice lattice;
    private final Seabed seabed;
    private final boolean[] sea;

    /** At {@code 8 node + way}, the link's mean slowness, 1 or more; 0 where there is no link. */
    private final float[] links;

    /** At {@code 8 row + way}, the metres of the links from that row. */
    private final float[] lengths;

    public SeaGraph(Lattice lattice, Seabed seabed, Progress progress) {
        Limit.checkMemory(BYTES_A_NODE * lattice.size(), "A map at this resolution");
        this.lattice = lattice;
        this.seabed = seabed;
        sea = new boolean[lattice.size()];
        links = new float[lattice.size() * EAST.length];
        lengths = new float[lattice.rows() * EAST.length];
        for (int node = 0; node < sea.length; node++) {
            sea[node] = !seabed.land().isLand(lon(node), lat(node));
        }
        Workers.forEach(lattice.rows(), progress.silent(), "", this::link);
    }

    private void link(int row) {
        double lat = lattice.lat(row);
        for (int way = 0; way < EAST.length; way++) {
            double east = EAST[way] * lattice.lonStep();
            double north = NORTH[way] * lattice.latStep();
            lengths[row * EAST.length + way] = (float) Sphere.distance(0, lat, east, lat + north);
            for (int column = 0; column < lattice.columns(); column++) {
                int node = lattice.index(column, row);
                int other = lattice.index(column + EAST[way], row + NORTH[way]);
                if (sea[node] && other >= 0 && sea[other] && landAlong(lattice.lon(column), lat, east, north) == 0) {
                    links[node * EAST.length + way] = (float) slownessAlong(lattice.lon(column), lat, east, north);
                }
            }
        }
    }

    /** How many times slower than in the open ocean the graph takes a long wave to be at a place. */
    public static double slowness(Seabed seabed, double lon, double lat) {
        return Math.min(SLOWEST, seabed.slowness(lon, lat));
    }

    private double slownessAlong(double lon, double lat, double east, double north) {
        double sum = 0;
        for (int i = 0; i < SOUNDINGS; i++) {
            double share = (i + 0.5) / SOUNDINGS;
            sum += slowness(seabed, lon + share * east, lat + share * north);
        }
        return sum / SOUNDINGS;
    }

    /** Degrees of land on the straight way from a place. */
    private double landAlong(double lon, double lat, double east, double north) {
        double degrees = Math.max(Math.abs(east), Math.abs(north));
        int steps = (int) Math.ceil(degrees / seabed.land().lattice().lonStep() - 1e-9);
        int ashore = 0;
        for (int i = 0; i < steps; i++) {
            double share = (i + 0.5) / steps;
            ashore += seabed.land().isLand(lon + share * east, lat + share * north) ? 1 : 0;
        }
        return ashore == 0 ? 0 : degrees * ashore / steps;
    }

    public Lattice lattice() {
        return lattice;
    }

    public boolean isSea(int node) {
        return sea[node];
    }

    public double lon(int node) {
        return lattice.lon(node % lattice.columns());
    }

    public double lat(int node) {
        return lattice.lat(node / lattice.columns());
    }

    /** The metres between rows. */
    public double spacing() {
        return lattice.latStep() * Sphere.DEGREE;
    }

    /** The sea node that a place belongs to: a near one, with as little land between as can be. -1 when inland. */
    public int anchor(double lon, double lat) {
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        int shore = Math.max(SHORE, (int) (ESTUARY / lattice.latStep()));
        for (int ring = 0; ring <= shore && least > ring - 0.5; ring++) {
            for (int j = -ring; j <= ring; j++) {
                for (int i = -ring; i <= ring; i += Math.abs(j) == ring ? 1 : 2 * ring) {
                    int column = (int) Math.round(x) + i;
                    int row = (int) Math.round(y) + j;
                    int node = lattice.index(column, row);
                    if (node >= 0 && sea[node]) {
                        double across =
                                landAlong(lon, lat, (column - x) * lattice.lonStep(), (row - y) * lattice.latStep());
                        double cost = Math.hypot(column - x, row - y) + LAND_PENALTY * across / lattice.latStep();
                        best = cost < least ? node : best;
                        least = Math.min(cost, least);
                    }
                }
            }
        }
        return best;
    }

    /** A search that can be run again and again by one thread. */
    public Search search() {
        return new Search(true);
    }

    /** The same, by plain length whatever the depth. */
    public Search searchByLength() {
        return new Search(false);
    }

    /** Is told of nodes from the nearest outwards. */
    @FunctionalInterface
    public interface Visitor {
        /** Returns whether to go on. */
        boolean visit(int node, double distance);
    }

    /**
     * Dijkstra's algorithm, in whole metres. {@code distances[node]} holds only while {@code stamps[node]} is this run's
     * stamp, so no run has to clear them. A queue entry has the distance in its high half and the node in its low half,
     * and so sorts by distance; one that a shorter path has overtaken is skipped.
     */
    public final class Search {
        private final int[] distances = new int[sea.length];
        private final int[] stamps = new int[sea.length];
        private final PriorityQueue<Long> queue = new PriorityQueue<>();
        private final boolean timed;
        private int stamp;

        private Search(boolean timed) {
            this.timed = timed;
        }

        /** Visits the nodes that can be reached from any of the starts, until the visitor has had enough. */
        public void from(IntStream starts, Visitor visitor) {
            from(starts, node -> 0, visitor);
        }

        /** The same, with each start already some metres on its way. */
        public void from(IntStream starts, IntToDoubleFunction head, Visitor visitor) {
            stamp++;
            queue.clear();
            starts.forEach(node -> offer(node, (int) head.applyAsDouble(node)));
            while (!queue.isEmpty()) {
                long entry = queue.remove();
                int node = (int) entry;
                int distance = (int) (entry >> Integer.SIZE);
                if (distance > distances[node]) {
                    continue;
                }
                if (!visitor.visit(node, distance)) {
                    return;
                }
                int row = node / lattice.columns();
                int column = node % lattice.columns();
                for (int way = 0; way < EAST.length; way++) {
                    float slowness = links[node * EAST.length + way];
                    if (slowness > 0) {
                        int length = Math.max(1, (int) (lengths[row * EAST.length + way] * (timed ? slowness : 1)));
                        offer(lattice.index(column + EAST[way], row + NORTH[way]), distance + length);
                    }
                }
            }
        }

        private void offer(int node, int distance) {
            if (stamps[node] != stamp || distance < distances[node]) {
                stamps[node] = stamp;
                distances[node] = distance;
                queue.add((long) distance << Integer.SIZE | node);
            }
        }
    }
}
