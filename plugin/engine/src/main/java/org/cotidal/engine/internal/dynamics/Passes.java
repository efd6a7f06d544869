package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Plane;
import org.cotidal.engine.sphere.Sphere;

/**
 * Strings along-track points into passes by their positions. Cells have no pass numbers, and the numbers of different
 * orbits repeat. Going north, each point joins the chain whose line it continues best, or else starts one.
 */
final class Passes {
    /** Fewer points in line than this may be chance. */
    private static final int SHORTEST = 6;

    /** Metres that a repeat track strays from its line. */
    private static final double WANDER = 1500;

    /** Radians by which the line may turn, through the track's curve and the error of its direction. */
    private static final double BEND = 0.08;

    /** Metres: the gap that a pass may have, as over an island, however close its points are. */
    private static final double GAP = 60_000;

    private Passes() {}

    /** The indices of each pass's points, from south to north. The stations must be sorted by latitude. */
    static List<int[]> of(List<Station> stations, double spacing) {
        double gap = Math.max(GAP, 5 * spacing);
        List<List<Integer>> all = new ArrayList<>();
        List<List<Integer>> open = new ArrayList<>();
        for (int i = 0; i < stations.size(); i++) {
            Station point = stations.get(i);
            open.removeIf(chain ->
                    (point.lat() - stations.get(chain.get(chain.size() - 1)).lat()) * Sphere.DEGREE > gap);
            Plane plane = new Plane(point.lon(), point.lat());
            List<Integer> best = null;
            double least = Double.POSITIVE_INFINITY;
            for (List<Integer> chain : open) {
                Station last = stations.get(chain.get(chain.size() - 1));
                if (Math.abs(plane.east(last.lon())) < gap && Objects.equals(last.pass(), point.pass())) {
                    double cost = cost(plane, last, stations.get(chain.get(Math.max(0, chain.size() - 4))), spacing);
                    best = cost < least ? chain : best;
                    least = Math.min(cost, least);
                }
            }
            if (best == null) {
                best = new ArrayList<>();
                all.add(best);
                open.add(best);
            }
            best.add(i);
        }
        return all.stream()
                .filter(chain -> chain.size() >= SHORTEST)
                .map(chain -> chain.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** How badly the plane's origin continues the line from an earlier point to the last: below 1 if it lies on it. */
    private static double cost(Plane plane, Station last, Station earlier, double spacing) {
        double x = -plane.east(last.lon());
        double y = -plane.north(last.lat());
        double alongX = -x - plane.east(earlier.lon());
        double alongY = -y - plane.north(earlier.lat());
        double step = Math.hypot(x, y);
        double base = Math.hypot(alongX, alongY);
        if (base == 0) {
            return step < 2 * spacing ? 1 + step / spacing : Double.POSITIVE_INFINITY;
        }
        double off = Math.abs(x * alongY - y * alongX) / base / (WANDER + BEND * step);
        return off < 1 && x * alongX + y * alongY > 0 ? off : Double.POSITIVE_INFINITY;
    }

    /** The median distance in metres from one of these stations, sorted by latitude, to its nearest neighbour. */
    static double spacing(List<Station> stations) {
        int stride = Math.max(1, stations.size() / 200);
        return Median.orElse(
                IntStream.iterate(0, i -> i < stations.size(), i -> i + stride)
                        .mapToDouble(i -> nearest(stations, i))
                        .filter(Double::isFinite)
                        .toArray(),
                Double.POSITIVE_INFINITY);
    }

    /** The distance in metres from one of these stations, sorted by latitude, to the nearest at another place. */
    static double nearest(List<Station> stations, int index) {
        Station point = stations.get(index);
        double least = Double.POSITIVE_INFINITY;
        for (int way = -1; way <= 1; way += 2) {
            for (int i = index + way;
                    i >= 0
                            && i < stations.size()
                            && Math.abs(stations.get(i).lat() - point.lat()) * Sphere.DEGREE < least;
                    i += way) {
                double distance = Sphere.distance(
                        point.lon(),
                        point.lat(),
                        stations.get(i).lon(),
                        stations.get(i).lat());
                least = distance > 0 ? Math.min(least, distance) : least;
            }
        }
        return least;
    }
}
