package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.internal.sparse.NestedDissection;

/** Nodes and linear elements over the sea in a box. Where the sea goes on beyond the box, the boundary is open. */
public final class Mesh {
    /** Metres. A wider opening in the box's edge is no river or creek, and the tide may come in by it. */
    public static final double WIDEST_OUTLET = 3000;

    private final Waters waters;
    private final List<Water> nodes;
    private final List<Element> elements;
    private final Graph graph;
    private final int[] links;

    /** For each node, the sum of its elements' areas. */
    private final double[] around;

    /** Two nodes on the open boundary that are neighbours along it. */
    public record OpenSide(int from, int to) {}

    Mesh(Waters waters, List<Water> nodes, List<Element> elements) {
        this.waters = waters;
        this.nodes = nodes;
        this.elements = elements;
        graph = Graph.ofCliques(nodes.size(), cliques());
        links = new int[9 * elements.size()];
        around = new double[nodes.size()];
        for (int e = 0; e < elements.size(); e++) {
            int[] own = elements.get(e).nodes();
            for (int i = 0; i < own.length; i++) {
                around[own[i]] += elements.get(e).area();
                for (int j = 0; j < own.length; j++) {
                    links[9 * e + 3 * i + j] = graph.link(own[i], own[j]);
                }
            }
        }
    }

    /** The groups of nodes that are each other's neighbours: those of the elements and of the open sides. */
    public List<int[]> cliques() {
        return Stream.concat(
                        elements.stream().map(Element::nodes),
                        openSides().stream().map(side -> new int[] {side.from(), side.to()}))
                .toList();
    }

    public Waters waters() {
        return waters;
    }

    public int nodes() {
        return nodes.size();
    }

    public List<Element> elements() {
        return elements;
    }

    public List<OpenSide> openSides() {
        return waters.gates().stream()
                .filter(gate -> opening(gate.from()) > 0 && opening(gate.to()) > 0)
                .map(gate -> new OpenSide(gate.from(), gate.to()))
                .toList();
    }

    /** The nodes, linked as in {@link #cliques}. */
    public Graph graph() {
        return graph;
    }

    /** The link in {@link #graph} from one node of an element to another. */
    public int link(int element, int from, int to) {
        return links[9 * element + 3 * from + to];
    }

    public double lon(int node) {
        return waters.lon(node);
    }

    public double lat(int node) {
        return waters.lat(node);
    }

    /** Square metres of water that rise and fall with a node. */
    public double area(int node) {
        return nodes.get(node).area();
    }

    /** The mean depth of that water. */
    public double depth(int node) {
        return nodes.get(node).depth();
    }

    /** Metres along a side of a node's block. */
    public double size(int node) {
        return nodes.get(node).size();
    }

    /** Metres of the open boundary that a node stands for; zero inside. */
    public double opening(int node) {
        return nodes.get(node).opening();
    }

    /** The width of an assumed river that ends at a node, though in truth it goes on; zero at other nodes. */
    public double riverHead(int node) {
        return nodes.get(node).head() ? nodes.get(node).pitch() : 0;
    }

    /** Orders the nodes for elimination, given the groups of them that are linked. */
    public NestedDissection dissect(List<int[]> linked) {
        // Halved twice, so that the sum of two fits in an int.
        return new NestedDissection(
                Graph.ofCliques(nodes(), linked),
                nodes.stream().mapToInt(node -> (int) (node.x() / 4)).toArray(),
                nodes.stream().mapToInt(node -> (int) (node.y() / 4)).toArray());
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

    /** For each triangle, the mean of a value over it and the elements that touch it. A channel keeps its own. */
    public double[] smoothed(double[] values) {
        double[] means = inElements(atNodes(values));
        Arrays.setAll(means, e -> elements.get(e).isChannel() ? values[e] : means[e]);
        return means;
    }

    /** An element's share, by area, of those at one of its nodes. */
    public double share(int element, int node) {
        return elements.get(element).area() / around[node];
    }

    /** For each node, the mean by area of a value that each of its elements has; zero if it has none. */
    public double[] atNodes(double[] values) {
        double[] means = new double[nodes()];
        for (int e = 0; e < values.length; e++) {
            for (int node : elements.get(e).nodes()) {
                means[node] += values[e] * share(e, node);
            }
        }
        return means;
    }

    /** For each element, the mean of a value that each of its nodes has. */
    public double[] inElements(double[] values) {
        double[] means = new double[elements.size()];
        for (int e = 0; e < means.length; e++) {
            int[] own = elements.get(e).nodes();
            for (int node : own) {
                means[e] += values[node] / own.length;
            }
        }
        return means;
    }
}
