package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;

/**
 * Where a mesh's nodes and their waters lie. A place takes its value only from the node of its own water and the nodes
 * linked to that, so nothing comes from across a spit. Thread-safe.
 */
public final class Waters {
    /** Metres. A place this near the water is on a pier or in a dock, and not up a river. */
    public static final double QUAYSIDE = 1000;

    /** The numbers kept of each node: x, y and the metres between its soundings. */
    static final int PLACE = 3;

    private final WaterMap map;
    private final Squares squares;

    private final float[] places;
    private final List<Gate> gates;

    private final int[] triangles;
    private final Weights weights;
    private final Rivers rivers;

    /** A place in the water, some metres from the one that was asked for. */
    public record Spot(double lon, double lat, double distance, Location location) {}

    /** Takes the three nodes of each triangle in turn. */
    Waters(WaterMap map, float[] places, List<Gate> gates, int[] triangles) {
        this.map = map;
        this.places = places;
        this.gates = gates;
        this.triangles = triangles;
        squares = map.squares();
        weights = new Weights(this);
        rivers = new Rivers(this);
    }

    /** These waters and one more node: a place on land, which an assumed river joins to a spot in them. */
    public Waters withRiver(Spot mouth, double lon, double lat) {
        int from = mouth.location().nodes()[0];
        float[] more = Arrays.copyOf(places, places.length + PLACE);
        more[places.length] = (float) squares.x(lon);
        more[places.length + 1] = (float) squares.y(lat);
        more[places.length + 2] = (float) pitch(from);
        float x = (float) squares.x(mouth.lon());
        float y = (float) squares.y(mouth.lat());
        Gate gate = new Gate(from, nodes(), x, y, x, y, 0, Gate.RIVER);
        return new Waters(
                map, more, Stream.concat(gates.stream(), Stream.of(gate)).toList(), triangles);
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
            return Optional.of(weights.at(node, x, y));
        }
        return node == WaterMap.LAND ? rivers.at(x, y) : Optional.empty();
    }

    /** The nearest place on the map within some metres that is in the water of a wanted node. */
    public Optional<Spot> nearestWater(double lon, double lat, double reach, IntPredicate wanted) {
        double x = squares.x(lon);
        double y = squares.y(lat);
        int node = map.at(x, y);
        if (node >= 0 && wanted.test(node)) {
            return Optional.of(new Spot(lon, lat, 0, weights.at(node, x, y)));
        }
        return (reach > 0 ? map.nearest(x, y, reach, wanted) : Optional.<WaterMap.Spot>empty())
                .map(spot -> spot(spot.x(), spot.y(), spot.distance(), weights.at(spot.water(), spot.x(), spot.y())));
    }

    /** The same, or a place on an assumed river if that is nearer. */
    public Optional<Spot> nearest(double lon, double lat, double reach, IntPredicate wanted) {
        Optional<Spot> water = nearestWater(lon, lat, reach, wanted);
        return rivers.nearest(
                        squares.x(lon),
                        squares.y(lat),
                        water.map(spot -> Math.min(reach, spot.distance() / Rivers.KNOWN))
                                .orElse(reach),
                        wanted)
                .or(() -> water);
    }

    Spot spot(double x, double y, double distance, Location location) {
        return new Spot(Angles.wrap180(squares.lon(x)), squares.lat(y), distance, location);
    }

    /** The nodes, each linked to those that water passes to. */
    public Graph graph() {
        return Graph.ofCliques(
                nodes(),
                Stream.concat(
                                gates.stream().map(gate -> new int[] {gate.from(), gate.to()}),
                                IntStream.range(0, triangles.length / 3)
                                        .mapToObj(k -> Arrays.copyOfRange(triangles, 3 * k, 3 * k + 3)))
                        .toList());
    }

    /** The rivers that are assumed to lead to gauges ashore. */
    public Rivers rivers() {
        return rivers;
    }

    Weights weights() {
        return weights;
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
