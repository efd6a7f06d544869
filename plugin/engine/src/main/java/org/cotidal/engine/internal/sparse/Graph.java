package org.cotidal.engine.internal.sparse;

import java.util.Arrays;
import java.util.List;

/**
 * An undirected graph in compressed rows: the neighbours of vertex v, itself included, rise from {@code
 * neighbours[start[v]]} to just before {@code neighbours[start[v + 1]]}.
 */
public record Graph(int[] start, int[] neighbours) {
    /** The graph in which all the vertices of each group are linked to each other. */
    public static Graph ofCliques(int vertices, List<int[]> cliques) {
        int[] firstClique = new int[vertices + 1];
        for (int[] clique : cliques) {
            for (int vertex : clique) {
                firstClique[vertex + 1]++;
            }
        }
        Arrays.parallelPrefix(firstClique, Integer::sum);
        int[] memberships = new int[firstClique[vertices]];
        int[] filled = firstClique.clone();
        for (int c = 0; c < cliques.size(); c++) {
            for (int vertex : cliques.get(c)) {
                memberships[filled[vertex]++] = c;
            }
        }
        int[] start = new int[vertices + 1];
        int[] neighbours = new int[memberships.length + 2 * vertices];
        int[] seenBy = new int[vertices];
        Arrays.setAll(seenBy, vertex -> -1);
        int count = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (count + vertices > neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, 2 * neighbours.length);
            }
            seenBy[vertex] = vertex;
            neighbours[count++] = vertex;
            for (int m = firstClique[vertex]; m < firstClique[vertex + 1]; m++) {
                for (int other : cliques.get(memberships[m])) {
                    if (seenBy[other] != vertex) {
                        seenBy[other] = vertex;
                        neighbours[count++] = other;
                    }
                }
            }
            Arrays.sort(neighbours, start[vertex], count);
            start[vertex + 1] = count;
        }
        return new Graph(start, Arrays.copyOf(neighbours, count));
    }

    public int size() {
        return start.length - 1;
    }

    /** Where the link between two vertices stands in {@link #neighbours}. They must be linked. */
    public int link(int from, int to) {
        return Arrays.binarySearch(neighbours, start[from], start[from + 1], to);
    }
}
