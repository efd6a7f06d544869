package org.cotidal.engine.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders the vertices of a mesh for elimination by cutting it in two, again and again (A. George, Nested dissection of
 * a regular finite element mesh, SIAM J. Numer. Anal. 10, 1973). The vertices along a cut, or in a piece too small to
 * cut, form a front. No link joins two fronts unless one is the other's ancestor, so that n vertices in a plane cost
 * n^1.5 operations to eliminate.
 *
 * <p>Each cut is the best straight one in four directions, by the number of vertices on it over the product of the
 * sizes of its sides. So cuts find straits and run over land. Fronts are numbered children first, and the root last.
 */
public final class NestedDissection {
    /** Below this many vertices, a dense front is quicker than another cut. */
    private static final int LEAF = 6;

    /** The least share of the vertices on either side of a cut, which bounds the tree's depth. */
    private static final double BALANCE = 0.2;

    private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    private final Graph graph;
    private final int[] x;
    private final int[] y;
    private final int[] front;
    private final List<Integer> parents = new ArrayList<>();

    /** Each vertex's rank along the direction being tried; -1 outside the piece being cut. */
    private final int[] rank;

    private record Cut(int[] low, int[] high, int[] between, double cost) {}

    /** Dissects a graph whose vertices stand at these coordinates. */
    public NestedDissection(Graph graph, int[] x, int[] y) {
        this.graph = graph;
        this.x = x;
        this.y = y;
        front = new int[graph.size()];
        rank = new int[graph.size()];
        Arrays.fill(rank, -1);
        dissect(IntStream.range(0, graph.size()).toArray());
    }

    public int frontOf(int vertex) {
        return front[vertex];
    }

    /** The lowest front that is, or is above, both of these: the place for an unknown that is linked to both. */
    public int above(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            if (a < b) {
                a = parents.get(a);
            } else {
                b = parents.get(b);
            }
        }
        return a;
    }

    /** Each front's parent; -1 for the root. */
    public int[] parents() {
        return parents.stream().mapToInt(Integer::intValue).toArray();
    }

    private int dissect(int[] vertices) {
        Cut best = new Cut(new int[0], new int[0], vertices, Double.POSITIVE_INFINITY);
        for (int d = 0; vertices.length > LEAF && d < DIRECTIONS.length; d++) {
            best = improve(best, sorted(vertices, DIRECTIONS[d]));
        }
        List<Integer> children = new ArrayList<>();
        for (int[] side : List.of(best.low(), best.high())) {
            if (side.length > 0) {
                children.add(dissect(side));
            }
        }
        int own = parents.size();
        parents.add(-1);
        children.forEach(child -> parents.set(child, own));
        for (int vertex : best.between()) {
            front[vertex] = own;
        }
        return own;
    }

    private int[] sorted(int[] vertices, int[] direction) {
        long[] keys = new long[vertices.length];
        for (int i = 0; i < keys.length; i++) {
            int v = vertices[i];
            keys[i] = (long) (direction[0] * x[v] + direction[1] * y[v]) << Integer.SIZE | v;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, i -> (int) keys[i]);
        return order;
    }

    /** The cheaper of a cut, and the best one that parts these vertices at some rank. */
    private Cut improve(Cut known, int[] order) {
        int count = order.length;
        for (int i = 0; i < count; i++) {
            rank[order[i]] = i;
        }
        int[] furthest = new int[count];
        // A vertex lies on every cut from just after its own rank to that of its furthest neighbour.
        int[] change = new int[count + 1];
        for (int i = 0; i < count; i++) {
            for (int link = graph.start()[order[i]]; link < graph.start()[order[i] + 1]; link++) {
                furthest[i] = Math.max(furthest[i], rank[graph.neighbours()[link]]);
            }
            change[i + 1]++;
            change[furthest[i] + 1]--;
        }
        for (int vertex : order) {
            rank[vertex] = -1;
        }
        int best = -1;
        double least = known.cost();
        for (int at = 1, between = 0; at < count; at++) {
            between += change[at];
            double cost = (between + 0.5) / ((double) (at - between) * (count - at));
            if (Math.min(at - between, count - at) >= BALANCE * count && cost < least) {
                best = at;
                least = cost;
            }
        }
        int at = best;
        return at < 0
                ? known
                : new Cut(
                        IntStream.range(0, at)
                                .filter(i -> furthest[i] < at)
                                .map(i -> order[i])
                                .toArray(),
                        Arrays.copyOfRange(order, at, count),
                        IntStream.range(0, at)
                                .filter(i -> furthest[i] >= at)
                                .map(i -> order[i])
                                .toArray(),
                        least);
    }
}
