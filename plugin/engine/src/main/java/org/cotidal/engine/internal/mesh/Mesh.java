package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.mesh.Triangulation.Triangle;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.internal.sparse.NestedDissection;
import org.cotidal.engine.sphere.Plane;

/** Linear triangles over the sea in a box. Where the sea goes on beyond the box, the boundary is open. */
public final class Mesh {
    private final Triangulation triangulation;
    private final VertexGrid grid;
    private final int[] elementOf;
    private final List<Element> elements;
    private final int[] keys;
    private final List<OpenSide> openSides;
    private final Graph graph;
    private final double[] areas;
    private final int[] links;

    /** A side of an element on the open boundary, between two nodes. */
    public record OpenSide(int from, int to, double length, double depth) {}

    /** A place in an element, as the weight of each corner. */
    public record Location(int element, int[] nodes, double[] weights) {
        /** Whether any corner is among these nodes. */
        public boolean touches(BitSet some) {
            return some.get(nodes[0]) || some.get(nodes[1]) || some.get(nodes[2]);
        }

        /** A field's value here; it has {@code parts} numbers for each node, of which this is one. */
        public double value(double[] field, int parts, int part) {
            return weights[0] * field[parts * nodes[0] + part]
                    + weights[1] * field[parts * nodes[1] + part]
                    + weights[2] * field[parts * nodes[2] + part];
        }
    }

    Mesh(Triangulation triangulation, int[] elementOf, List<Element> elements, int[] keys, List<OpenSide> openSides) {
        this.triangulation = triangulation;
        grid = triangulation.grid();
        this.elementOf = elementOf;
        this.elements = elements;
        this.keys = keys;
        this.openSides = openSides;
        graph = Graph.ofCliques(
                keys.length, elements.stream().map(Element::nodes).toList());
        links = new int[9 * elements.size()];
        Arrays.setAll(
                links,
                k -> graph.link(
                        elements.get(k / 9).nodes()[k / 3 % 3],
                        elements.get(k / 9).nodes()[k % 3]));
        areas = new double[keys.length];
        for (Element element : elements) {
            for (int node : element.nodes()) {
                areas[node] += element.area() / 3;
            }
        }
    }

    public int nodes() {
        return keys.length;
    }

    public List<Element> elements() {
        return elements;
    }

    public List<OpenSide> openSides() {
        return openSides;
    }

    /** The nodes, linked by the elements' sides. */
    public Graph graph() {
        return graph;
    }

    /** The link in {@link #graph} from one corner of an element to another. */
    public int link(int element, int from, int to) {
        return links[9 * element + 3 * from + to];
    }

    public double lon(int node) {
        return grid.lon(grid.xOf(keys[node]));
    }

    public double lat(int node) {
        return grid.lat(grid.yOf(keys[node]));
    }

    /** A node's third of the sea in its elements, square metres. */
    public double area(int node) {
        return areas[node];
    }

    /** Orders the nodes for elimination, given the groups of them that are linked. */
    public NestedDissection dissect(List<int[]> linked) {
        return new NestedDissection(
                Graph.ofCliques(keys.length, linked),
                IntStream.of(keys).map(grid::xOf).toArray(),
                IntStream.of(keys).map(grid::yOf).toArray());
    }

    /** Where a place lies in the mesh; empty if no element holds it. */
    public Optional<Location> locate(double lon, double lat) {
        double x = grid.x(lon);
        double y = grid.y(lat);
        int found = triangulation.find(x, y);
        if (found < 0 || elementOf[found] < 0) {
            return Optional.empty();
        }
        Triangle triangle = triangulation.triangles().get(found);
        double[] weights = {triangle.share(0, x, y), triangle.share(1, x, y), triangle.share(2, x, y)};
        return Optional.of(
                new Location(elementOf[found], elements.get(elementOf[found]).nodes(), weights));
    }

    /** About the nearest place in the mesh within some metres, sought on a number of rings. */
    public Optional<Location> nearest(double lon, double lat, double reach, int rings) {
        Plane plane = new Plane(lon, lat);
        for (int ring = 1; ring <= rings; ring++) {
            for (int k = 0; k < 8 * ring; k++) {
                double angle = k * Math.PI / (4 * ring);
                double radius = reach * ring / rings;
                Optional<Location> found =
                        locate(plane.lon(radius * Math.cos(angle)), plane.lat(radius * Math.sin(angle)));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** The place in the mesh that stands for any place, however far ashore. The mesh must have an element. */
    public Location closest(double lon, double lat) {
        return locate(lon, lat)
                .or(() -> nearest(lon, lat, 4 * grid.northStep(), 4))
                .orElseGet(() -> {
                    Plane plane = new Plane(lon, lat);
                    int best = 0;
                    double least = Double.POSITIVE_INFINITY;
                    for (int e = 0; e < elements.size(); e++) {
                        double distance = Math.abs(plane.east(elements.get(e).lon()))
                                + Math.abs(plane.north(elements.get(e).lat()));
                        best = distance < least ? e : best;
                        least = Math.min(distance, least);
                    }
                    return new Location(best, elements.get(best).nodes(), new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0});
                });
    }

    /** For each node, the greatest value at any node within some steps of it. */
    public double[] greatestWithin(double[] values, int steps) {
        double[] greatest = values.clone();
        for (int step = 0; step < steps; step++) {
            double[] before = greatest.clone();
            for (int node = 0; node < before.length; node++) {
                for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
                    greatest[node] = Math.max(greatest[node], before[graph.neighbours()[link]]);
                }
            }
        }
        return greatest;
    }

    /** For each element, the mean of a value over it and the elements that touch it. */
    public double[] smoothed(double[] values) {
        return inElements(atNodes(values));
    }

    /** For each node, the mean by area of a value that each of its elements has. */
    public double[] atNodes(double[] values) {
        double[] means = new double[nodes()];
        for (int e = 0; e < values.length; e++) {
            for (int node : elements.get(e).nodes()) {
                means[node] += values[e] * elements.get(e).area() / (3 * areas[node]);
            }
        }
        return means;
    }

    /** For each element, the mean of a value that each of its nodes has. */
    public double[] inElements(double[] values) {
        double[] means = new double[elements.size()];
        for (int e = 0; e < means.length; e++) {
            int[] nodes = elements.get(e).nodes();
            means[e] = (values[nodes[0]] + values[nodes[1]] + values[nodes[2]]) / 3;
        }
        return means;
    }
}
