package org.cotidal.engine.internal.coast;

import java.util.List;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.sphere.Angles;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * Polygons of land, indexed so that every pixel of a map can be tested.
 *
 * <p>A place is land if its winding number is not zero, so polygons may overlap. The index is a grid: a square that no
 * edge enters has one winding number throughout, and from any other a ray is cast west as far as such a square (E.
 * Haines, "Point in polygon strategies", Graphics Gems IV, 1994). JTS's locator would cast each ray across the whole
 * world, and hold several objects for each edge. Vertices are kept in single precision, which is 2 m or better.
 */
public final class Coastline implements Land {
    /** Squares for each vertex. With two, a square on the coast holds some ten edges. */
    private static final int SQUARES_A_VERTEX = 2;

    private static final int MOST_SQUARES = 1 << 22;

    /** The share of a square by which an edge counts as entering it early, to allow for rounding. */
    private static final double SLACK = 1e-6;

    private final List<Polygon> polygons;
    private final Envelope extent = new Envelope();
    private final double side;
    private final int columns;
    private final int rows;

    /** All the rings, with land to their left and a NaN after each. Edge i runs from vertex i to vertex i + 1. */
    private final float[] xs;

    private final float[] ys;

    /** The edges that enter square s are {@code edges[starts[s]]} up to {@code edges[starts[s + 1]]}. */
    private final int[] starts;

    private final int[] edges;
    private final byte[] windings;

    /** Takes polygons that lie within -180 to 180, as {@link LandPolygons#within} leaves them. */
    public Coastline(List<Polygon> polygons) {
        this.polygons = List.copyOf(polygons);
        xs = new float
                [polygons.stream()
                        .mapToInt(polygon -> polygon.getNumPoints() + 1 + polygon.getNumInteriorRing())
                        .sum()];
        ys = new float[xs.length];
        int next = 0;
        for (Polygon polygon : polygons) {
            next = add(polygon.getExteriorRing().getCoordinateSequence(), true, next);
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                next = add(polygon.getInteriorRingN(hole).getCoordinateSequence(), false, next);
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

    public List<Polygon> polygons() {
        return polygons;
    }

    @Override
    public boolean isLand(double lon, double lat) {
        double x = lon >= -180 && lon < 180 ? lon : Angles.wrap180(lon);
        if (!(x >= extent.getMinX() && x <= extent.getMaxX() && lat >= extent.getMinY() && lat <= extent.getMaxY())) {
            return false;
        }
        return winding((int) ((x - extent.getMinX()) / side), (int) ((lat - extent.getMinY()) / side), x, lat) != 0;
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

    private int add(CoordinateSequence ring, boolean outer, int first) {
        int count = ring.size();
        boolean asItIs = Orientation.isCCW(ring) == outer;
        for (int i = 0; i < count; i++) {
            xs[first + i] = (float) ring.getX(asItIs ? i : count - 1 - i);
            ys[first + i] = (float) ring.getY(asItIs ? i : count - 1 - i);
            extent.expandToInclude(xs[first + i], ys[first + i]);
        }
        xs[first + count] = Float.NaN;
        return first + count + 1;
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

    private int index(double degrees, double slack, int count) {
        return Math.max(0, Math.min(count - 1, (int) Math.floor(degrees / side + slack)));
    }
}
