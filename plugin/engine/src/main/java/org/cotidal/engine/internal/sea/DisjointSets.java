package org.cotidal.engine.internal.sea;

import java.util.Arrays;

/** Numbered items that are joined into sets, such as the cells of one body of water: the union-find structure. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int items) {
        parent = new int[items];
        Arrays.setAll(parent, item -> item);
    }

    public void join(int first, int second) {
        int a = leader(first);
        int b = leader(second);
        parent[Math.max(a, b)] = Math.min(a, b);
    }

    /** The lowest item of an item's set. */
    public int leader(int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
