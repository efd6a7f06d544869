package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import org.cotidal.engine.internal.sea.DisjointSets;

/**
 * Numbers the waters in a block. Land parts them, and so does a neck, such as a lagoon's inlet, since the tide differs
 * on its two sides. This is the watershed of the distance from land: waters grow from their widest places, and two that
 * meet become one unless both are much wider than where they meet.
 */
final class Basins {
    /** A neck is this many times narrower than the waters on both sides. */
    private static final double NECK = 3;

    /** Nor does it part off a water narrower than this share of the block, which would store little. */
    private static final double LEAST_WIDTH = 0.1;

    private Basins() {}

    /** Writes the water of each cell, or -1 on land, and returns how many waters there are. */
    static int label(float[] depths, int side, short[] labels) {
        int[] widths = widths(depths, side);
        int[] order = widestFirst(widths, side);
        if (order.length == 0 || order.length == labels.length) {
            Arrays.fill(labels, (short) (order.length == 0 ? -1 : 0));
            return order.length == 0 ? 0 : 1;
        }
        // Waters are numbered as they appear, so each leader is the widest of its set.
        DisjointSets waters = new DisjointSets(order.length);
        int[] peaks = new int[order.length];
        int count = 0;
        Arrays.fill(labels, (short) -1);
        for (int cell : order) {
            int own = -1;
            for (int way = 0; way < 4; way++) {
                int next = Block.beside(cell, way, side);
                int other = next < 0 || labels[next] < 0 ? own : waters.leader(labels[next]);
                if (own >= 0
                        && other != own
                        && peaks[Math.max(own, other)] < Math.max(NECK * widths[cell], LEAST_WIDTH * side)) {
                    waters.join(own, other);
                    own = Math.min(own, other);
                }
                own = own < 0 ? other : own;
            }
            if (own < 0) {
                peaks[count] = widths[cell];
                own = count++;
            }
            labels[cell] = (short) own;
        }
        short[] numbers = new short[count];
        short distinct = 0;
        for (int water = 0; water < count; water++) {
            numbers[water] = waters.leader(water) == water ? distinct++ : numbers[waters.leader(water)];
        }
        for (int cell : order) {
            labels[cell] = numbers[labels[cell]];
        }
        return distinct;
    }

    /** About the width in cells of the water round each cell: twice its distance from the block's land. Zero on land. */
    private static int[] widths(float[] depths, int side) {
        int[] widths = new int[depths.length];
        for (int cell = 0; cell < widths.length; cell++) {
            int west = (cell & (side - 1)) > 0 ? widths[cell - 1] : 2 * side;
            int south = cell >= side ? widths[cell - side] : 2 * side;
            widths[cell] = Float.isNaN(depths[cell]) ? 0 : Math.min(2 * side, Math.min(west, south) + 2);
        }
        for (int cell = widths.length - 1; cell >= 0; cell--) {
            int east = (cell & (side - 1)) < side - 1 ? widths[cell + 1] : 2 * side;
            int north = cell + side < widths.length ? widths[cell + side] : 2 * side;
            widths[cell] = Math.min(widths[cell], Math.min(east, north) + 2);
        }
        return widths;
    }

    /** The wet cells, by a counting sort. */
    private static int[] widestFirst(int[] widths, int side) {
        int[] starts = new int[2 * side + 2];
        for (int width : widths) {
            starts[2 * side - width + 1]++;
        }
        for (int k = 1; k < starts.length; k++) {
            starts[k] += starts[k - 1];
        }
        int[] order = new int[starts[2 * side]];
        for (int cell = 0; cell < widths.length; cell++) {
            if (widths[cell] > 0) {
                order[starts[2 * side - widths[cell]]++] = cell;
            }
        }
        return order;
    }
}
