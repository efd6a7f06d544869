package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/**
 * Says which nodes give a place its value. Those are only ever the node of the place's own water and the nodes that it is
 * linked to, so nothing comes from across a spit. Thread-safe.
 *
 * <p>In a triangle the value is linear. Elsewhere each of the node's links gives a value, by how near the place is to its
 * gate, and those are blended by Shepard's weights. A link's weight is infinite on its gate and on a triangle's side, so
 * the value has no step at either.
 */
public final class Waters {
    /** Metres. A place this near the water is on a pier or in a dock, and not up a river. */
    public static final double QUAYSIDE = 1000;

    /** The numbers kept of each node: x, y and the metres between its soundings. */
    static final int PLACE = 3;

    /** A place ashore is likelier on a river that gauges have shown than on another, so the way to one counts as this share. */
    static final double KNOWN_RIVER = 0.7;

    /** Metres. A place this near the line of an assumed river is in it. */
    private static final double ON_RIVER = 25;

    /** Keeps a link's weight above zero far from its gate. */
    private static final double FAINT = 0.02;

    /** Metres, to keep weights finite. */
    private static final double TINY = 1e-3;

    /** Metres of river with no lag that are counted beside the real ones, so that a few short ones set none. */
    private static final double SHORT_RIVERS = 20_000;

    private final WaterMap map;
    private final Squares squares;
    private final double northStep;
    private final float[] places;
    private final List<Gate> gates;
    private final List<Gate> rivers;
    private final int[] triangles;
    private final int[][] gatesAt;
    private final int[][] trianglesAt;

    /** A place in the water, some metres from the one that was asked for. */
    public record Spot(double lon, double lat, double distance, Location location) {}

    /** Takes the three nodes of each triangle in turn. */
    Waters(WaterMap map, float[] places, List<Gate> gates, int[] triangles) {
        this.map = map;
        this.places = places;
        this.gates = gates;
        this.triangles = triangles;
        squares = map.squares();
        northStep = squares.northStep();
        rivers = gates.stream().filter(gate -> gate.sharpness() == Gate.RIVER).toList();
        gatesAt = byNode(
                2 * gates.size(),
                2,
                k -> k % 2 == 0 ? gates.get(k / 2).from() : gates.get(k / 2).to());
        trianglesAt = byNode(triangles.length, 3, k -> triangles[k]);
    }

    private int[][] byNode(int corners, int each, IntUnaryOperator nodeOf) {
        int[] counts = new int[nodes()];
        IntStream.range(0, corners).forEach(k -> counts[nodeOf.applyAsInt(k)]++);
        int[][] items = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int k = 0; k < corners; k++) {
            int node = nodeOf.applyAsInt(k);
            items[node][--counts[node]] = k / each;
        }
        return items;
    }

    public int nodes() {
        return places.length / PLACE;
    }

    public Box box() {
        return squares.box();
    }

    /** Past 180 in a mesh across the antimeridian. */
    public double lon(int node) {
        return squares.lon(x(node));
    }

    public double lat(int node) {
        return squares.lat(y(node));
    }

    /** Metres between the soundings of a node's water. */
    public double pitch(int node) {
        return places[PLACE * node + 2];
    }

    /** Metres between the soundings at the coast, where they are closest but for one node in twenty. */
    public double detail() {
        return IntStream.range(0, nodes())
                .mapToDouble(this::pitch)
                .sorted()
                .skip(nodes() / 20)
                .findFirst()
                .orElse(0);
    }

    /** About how much of the heap this takes. */
    public int bytes() {
        return 12 * map.starts().length + 64 * gates.size() + 8 * triangles.length + 60 * nodes();
    }

    double x(int node) {
        return places[PLACE * node];
    }

    double y(int node) {
        return places[PLACE * node + 1];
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

    /** Whether a place is land. Outside the box nothing is. */
    public boolean isLand(double lon, double lat) {
        return map.at(squares.x(lon), squares.y(lat)) == WaterMap.LAND;
    }

    /** Where a place lies in the mesh; empty on land, but for the line of an assumed river, and in other seas. */
    public Optional<Location> locate(double lon, double lat) {
        double x = squares.x(lon);
        double y = squares.y(lat);
        int node = map.at(x, y);
        if (node >= 0) {
            return Optional.of(within(node, x, y));
        }
        return node == WaterMap.LAND ? nearestRiver(x, y, ON_RIVER, any -> true).map(Spot::location) : Optional.empty();
    }

    /** The nearest place on the map within some metres that is in the water of a wanted node. */
    public Optional<Spot> nearestWater(double lon, double lat, double reach, IntPredicate wanted) {
        double x = squares.x(lon);
        double y = squares.y(lat);
        int node = map.at(x, y);
        if (node >= 0 && wanted.test(node)) {
            return Optional.of(new Spot(lon, lat, 0, within(node, x, y)));
        }
        return (reach > 0 ? map.nearest(x, y, reach, wanted) : Optional.<WaterMap.Spot>empty())
                .map(spot -> spot(spot.x(), spot.y(), spot.distance(), within(spot.water(), spot.x(), spot.y())));
    }

    /** The same, or a place on an assumed river if that is nearer. */
    public Optional<Spot> nearest(double lon, double lat, double reach, IntPredicate wanted) {
        Optional<Spot> water = nearestWater(lon, lat, reach, wanted);
        return nearestRiver(
                        squares.x(lon),
                        squares.y(lat),
                        water.map(spot -> Math.min(reach, spot.distance() / KNOWN_RIVER))
                                .orElse(reach),
                        wanted)
                .or(() -> water);
    }

    /** How a wave changes for each metre up a river: radians of lag, and the fall in the log of its amplitude. */
    public record Upriver(double lag, double damping) {}

    /** That change along the assumed rivers, on the whole. Zero if there are none. */
    Upriver upriver(float[] values, int parts) {
        double lag = 0;
        double damping = 0;
        double length = SHORT_RIVERS;
        for (Gate river : rivers) {
            int from = parts * river.from();
            int to = parts * river.to();
            double turn = Math.atan2(
                    values[to + 1] * values[from] - values[to] * values[from + 1],
                    values[to] * values[from] + values[to + 1] * values[from + 1]);
            double fall = Math.log(Math.hypot(values[from], values[from + 1]) / Math.hypot(values[to], values[to + 1]));
            if (Double.isFinite(fall)) {
                lag += turn;
                damping += fall;
                length += line(
                                river.x1(),
                                river.y1(),
                                river.x1(),
                                river.y1(),
                                x(river.to()),
                                y(river.to()),
                                squares.eastStep(river.y1()))
                        .distance();
            }
        }
        return new Upriver(Math.max(0, lag / length), Math.max(0, damping / length));
    }

    /** Whether a place is on an assumed river. */
    public boolean isOnRiver(Location place) {
        return rivers.stream().anyMatch(river -> river.to() == place.nodes()[0]);
    }

    /** Metres: how far from the water of the map the farthest gauge stands that an assumed river leads to. */
    public double longestRiver() {
        return rivers.stream()
                .flatMap(river -> map.nearest(x(river.to()), y(river.to()), Sphere.RADIUS, any -> true).stream())
                .mapToDouble(WaterMap.Spot::distance)
                .max()
                .orElse(0);
    }

    private Spot spot(double x, double y, double distance, Location location) {
        return new Spot(Angles.wrap180(squares.lon(x)), squares.lat(y), distance, location);
    }

    private Optional<Spot> nearestRiver(double x, double y, double reach, IntPredicate wanted) {
        Optional<Spot> best = Optional.empty();
        double least = reach;
        double eastStep = squares.eastStep(y);
        for (int k = 0; least > 0 && k < rivers.size(); k++) {
            Gate river = rivers.get(k);
            if ((Math.abs(y - river.y1()) - Math.abs(y(river.to()) - river.y1())) * northStep > least) {
                continue;
            }
            Line line = line(river.x1(), river.y1(), x(river.to()), y(river.to()), x, y, eastStep);
            if (line.distance() < least && wanted.test(river.to())) {
                least = line.distance();
                double along = line.along();
                best = Optional.of(spot(
                        river.x1() + along * squares.eastOf(x(river.to()), river.x1()),
                        river.y1() + along * (y(river.to()) - river.y1()),
                        least,
                        new Location(new int[] {river.to(), river.from()}, new double[] {along, 1 - along})));
            }
        }
        return best;
    }

    /** A place's metres from a stretch of line, and the share of the way along it at which it is nearest. */
    private record Line(double distance, double along) {}

    private Line line(double x1, double y1, double x2, double y2, double x, double y, double eastStep) {
        double east = squares.eastOf(x2, x1) * eastStep;
        double north = (y2 - y1) * northStep;
        double toEast = squares.eastOf(x, x1) * eastStep;
        double toNorth = (y - y1) * northStep;
        double along =
                Math.max(0, Math.min(1, (east * toEast + north * toNorth) / (east * east + north * north + TINY)));
        toEast -= along * east;
        toNorth -= along * north;
        return new Line(Math.sqrt(toEast * toEast + toNorth * toNorth), along);
    }

    private Location within(int node, double x, double y) {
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
            weights[k] = squares.eastOf(x(b), x) * (y(c) - y) - squares.eastOf(x(c), x) * (y(b) - y);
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
                    + line(gate.x1(), gate.y1(), gate.x2(), gate.y2(), x, y, eastStep)
                            .distance();
            double whole = TINY
                    + line(gate.x1(), gate.y1(), gate.x2(), gate.y2(), x(node), y(node), eastStep)
                            .distance();
            double near = Math.max(0, 1 - toGate / whole);
            double aside = whole / 2;
            double along = 0;
            if (gate.sharpness() == Gate.SIDE) {
                Line side = line(x(node), y(node), x(gate.other(node)), y(gate.other(node)), x, y, eastStep);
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
                Line side = line(x(from), y(from), x(to), y(to), x, y, eastStep);
                double aside = TINY + side.distance();
                double east = squares.eastOf(x(to), x(from)) * eastStep;
                double north = (y(to) - y(from)) * northStep;
                blend.add(from, to, side.along(), 1 / ((east * east + north * north) * aside * aside));
            }
        }
        return blend.location();
    }

    WaterMap map() {
        return map;
    }

    float[] places() {
        return places;
    }

    List<Gate> gates() {
        return gates;
    }

    int[] triangles() {
        return triangles;
    }
}
