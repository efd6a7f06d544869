package org.cotidal.engine.internal.coast;

import org.locationtech.jts.geom.Envelope;

/**
 * Rings in a plane, indexed to say quickly what they enclose and where they run. Immutable.
 *
 * <p>A place is enclosed if its winding number is not zero, so rings may overlap. The index is a grid: a square that no
 * edge enters has one winding number throughout, and from any other a ray is cast west as far as such a square (E.
 * Haines, "Point in polygon strategies", Graphics Gems IV, 1994). JTS's locator would cast each ray across the whole
 * world, and hold several objects for each edge.
 */
public final class RingIndex {
    /** Squares for each vertex. With two, a square on the coast holds some ten edges. */
    private static final int SQUARES_A_VERTEX = 2;

    private static final int MOST_SQUARES = 1 << 22;

    /** The share of a square by which an edge counts as entering it early, to allow for rounding. */
    private static final double SLACK = 1e-6;

    private final Envelope extent = new Envelope();
    private final double side;
    private final int columns;
    private final int rows;

    /** Edge i runs from vertex i to vertex i + 1. */
    private final float[] xs;

    private final float[] ys;

    /** The edges that enter square s are {@code edges[starts[s]]} up to {@code edges[starts[s + 1]]}. */
    private final int[] starts;

    private final int[] edges;
    private final byte[] windings;

    /** Takes over the vertices of closed rings, each with its inside to the left and followed by a NaN in {@code xs}. */
    public RingIndex(float[] xs, float[] ys) {
        this.xs = xs;
        this.ys = ys;
        for (int i = 0; i < xs.length; i++) {
            if (!Float.isNaN(xs[i])) {
                extent.expandToInclude(xs[i], ys[i]);
            }
        }
        int squares = Math.max(1, Math.min(MOST_SQUARES, SQUARES_A_VERTEX * xs.length));
        double longest = Math.max(Math.ulp(180f), extent.maxExtent());
        side = Math.max(Math.sqrt(extent.getArea() / squares), longest / squares);
        columns = (int) (extent.getWidth() / side) + 1;
        rows = (int) (extent.getHeight() / side) + 1;
        starts = new int[columns * rows + 1];
        forEachEntry((edge, square) -> starts[square]++);
        for (int square = 1; square < starts.length; square++) {
            starts[square] += starts[square - 1];
        }
        edges = new int[starts[starts.length - 1]];
        forEachEntry((edge, square) -> edges[--starts[square]] = edge);
        windings = new byte[columns * rows];
        for (int row = 0; row < rows; row++) {
            for (int column = 1; column < columns; column++) {
                if (isPlain(row * columns + column)) {
                    windings[row * columns + column] =
                            (byte) winding(column - 1, row, west(column), extent.getMinY() + (row + 0.5) * side);
                }
            }
        }
    }

    public boolean encloses(double x, double y) {
        return extent.contains(x, y)
                && winding((int) ((x - extent.getMinX()) / side), (int) ((y - extent.getMinY()) / side), x, y) != 0;
    }

    /** Whether a ring enters a box. One that only runs along its sides does not. */
    public boolean enters(Envelope box) {
        if (!extent.intersects(box)) {
            return false;
        }
        int first = index(box.getMinX() - extent.getMinX(), 0, columns);
        int last = index(box.getMaxX() - extent.getMinX(), 0, columns);
        int top = index(box.getMaxY() - extent.getMinY(), 0, rows);
        for (int row = index(box.getMinY() - extent.getMinY(), 0, rows); row <= top; row++) {
            for (int entry = starts[row * columns + first]; entry < starts[row * columns + last + 1]; entry++) {
                if (enters(edges[entry], box)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean enters(int edge, Envelope box) {
        double south = Math.min(ys[edge], ys[edge + 1]);
        double north = Math.max(ys[edge], ys[edge + 1]);
        if (north <= box.getMinY() || south >= box.getMaxY()) {
            return false;
        }
        double from = south == north ? xs[edge] : xAt(edge, Math.max(south, box.getMinY()));
        double to = south == north ? xs[edge + 1] : xAt(edge, Math.min(north, box.getMaxY()));
        return Math.max(from, to) > box.getMinX() && Math.min(from, to) < box.getMaxX();
    }

    /** The winding number at a place in a square, or on its eastern side. */
    private int winding(int column, int row, double x, double y) {
        int winding = 0;
        double east = Double.POSITIVE_INFINITY;
        for (int at = column; at >= 0; at--) {
            int square = row * columns + at;
            if (isPlain(square)) {
                return winding + windings[square];
            }
            // An edge may enter several squares, and counts in the one where the ray crosses it.
            double west = at == 0 ? Double.NEGATIVE_INFINITY : west(at);
            for (int entry = starts[square]; entry < starts[square + 1]; entry++) {
                int edge = edges[entry];
                if ((ys[edge] > y) != (ys[edge + 1] > y)) {
                    double crossing = xAt(edge, y);
                    if (crossing <= x && crossing >= west && crossing < east) {
                        winding += ys[edge] > y ? 1 : -1;
                    }
                }
            }
            east = west;
        }
        return winding;
    }

    private boolean isPlain(int square) {
        return starts[square] == starts[square + 1];
    }

    private double west(int column) {
        return extent.getMinX() + column * side;
    }

    private double xAt(int edge, double y) {
        return xs[edge] + (y - ys[edge]) / ((double) ys[edge + 1] - ys[edge]) * ((double) xs[edge + 1] - xs[edge]);
    }

    private interface Entry {
        void accept(int edge, int square);
    }

    /** Visits each square that each edge enters. */
    private void forEachEntry(Entry entry) {
        for (int edge = 0; edge + 1 < xs.length; edge++) {
            if (Float.isNaN(xs[edge] + xs[edge + 1])) {
                continue;
            }
            double south = Math.min(ys[edge], ys[edge + 1]);
            double north = Math.max(ys[edge], ys[edge + 1]);
            int top = index(north - extent.getMinY(), SLACK, rows);
            for (int row = index(south - extent.getMinY(), -SLACK, rows); row <= top; row++) {
                double below = extent.getMinY() + (row - SLACK) * side;
                double above = extent.getMinY() + (row + 1 + SLACK) * side;
                double from = south == north ? xs[edge] : xAt(edge, Math.max(south, below));
                double to = south == north ? xs[edge + 1] : xAt(edge, Math.min(north, above));
                int last = index(Math.max(from, to) - extent.getMinX(), SLACK, columns);
                for (int at = index(Math.min(from, to) - extent.getMinX(), -SLACK, columns); at <= last; at++) {
                    entry.accept(edge, row * columns + at);
                }
            }
        }
    }

    private int index(double offset, double slack, int count) {
        return Math.max(0, Math.min(count - 1, (int) Math.floor(offset / side + slack)));
    }
}
