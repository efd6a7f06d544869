package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.internal.sea.Rings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/** Draws the land of a mesh as polygons: the outline of its dry cells, with the corners cut off so that steps become slopes. */
public final class CoastTracer {
    private static final GeometryFactory FACTORY = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

    /** In cells: the most that is cut from each side of a corner. With two, the banks of a bend one cell wide would touch. */
    private static final double CUT = 1.5;

    private static final int[] EAST = {1, 0, -1, 0};
    private static final int[] NORTH = {0, 1, 0, -1};

    private final Waters waters;
    private final WaterMap map;
    private final Squares squares;
    private final Map<Start, Edge> edges = new LinkedHashMap<>();

    /** A corner of the cells, and a way from it: 0 to 3 for east, north, west and south. */
    private record Start(int x, int y, int way) {
        @Override
        public int hashCode() {
            return Long.hashCode((x * 0x9e3779b97f4a7c15L + y) * 0xc2b2ae3d27d4eb4fL) + way;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Start start && x == start.x && y == start.y && way == start.way;
        }
    }

    /**
     * A straight stretch of coast, with land to its left.
     *
     * @param pitch the steps between the soundings beside it; zero on the box's edge, whose corners stay
     */
    private record Edge(Start start, int length, double pitch) {}

    private CoastTracer(Waters waters) {
        this.waters = waters;
        map = waters.map();
        squares = map.squares();
    }

    /** The land in the mesh's box, in degrees; past 180 if the box crosses the antimeridian. */
    public static List<Polygon> land(Waters waters) {
        CoastTracer tracer = new CoastTracer(waters);
        for (int y = 0; y < tracer.squares.height(); y += Squares.ROOT) {
            for (int x = 0; x < tracer.squares.width(); x += Squares.ROOT) {
                tracer.visit(x, y, Squares.ROOT);
            }
        }
        List<LinearRing> rings = new ArrayList<>();
        for (Start start : List.copyOf(tracer.edges.keySet())) {
            if (tracer.edges.containsKey(start)) {
                rings.add(tracer.smoothed(tracer.follow(start)));
            }
        }
        return Rings.nest(rings, ring -> !Orientation.isCCW(ring.getCoordinateSequence()));
    }

    private void visit(int x, int y, int size) {
        int run = map.runOver(x, y, size);
        for (int k = 0; run < 0 && k < 4; k++) {
            visit(x + k % 2 * size / 2, y + k / 2 * size / 2, size / 2);
        }
        if (run >= 0 && map.waters()[run] == WaterMap.LAND) {
            side(new Start(x, y, 0), size);
            side(new Start(x + size, y, 1), size);
            side(new Start(x + size, y + size, 2), size);
            side(new Start(x, y + size, 3), size);
        }
    }

    /** Keeps the parts of a dry square's side that have no land to their right. */
    private void side(Start start, int length) {
        int way = start.way();
        int x = start.x() - (way >= 2 ? length : 0);
        int y = start.y() - (way == 0 || way == 3 ? length : 0);
        if (x < 0 || x >= squares.width() || y < 0 || y >= squares.height()) {
            edges.put(start, new Edge(start, length, 0));
            return;
        }
        int run = map.runOver(x, y, length);
        if (run < 0) {
            side(start, length / 2);
            side(new Start(start.x() + EAST[way] * length / 2, start.y() + NORTH[way] * length / 2, way), length / 2);
        } else if (map.waters()[run] != WaterMap.LAND) {
            int node = map.waters()[run];
            edges.put(start, new Edge(start, length, node < 0 ? length : waters.pitch(node) / squares.northStep()));
        }
    }

    /** Takes out one ring, as its straight stretches. Where two dry cells touch corners, it keeps them together. */
    private List<Edge> follow(Start first) {
        List<Edge> ring = new ArrayList<>();
        for (Edge edge = edges.get(first); edge != null; ) {
            Edge last = ring.isEmpty() ? null : ring.get(ring.size() - 1);
            if (last != null && last.start().way() == edge.start().way()) {
                ring.set(ring.size() - 1, joined(last, edge));
            } else {
                ring.add(edge);
            }
            int way = edge.start().way();
            int x = edge.start().x() + EAST[way] * edge.length();
            int y = edge.start().y() + NORTH[way] * edge.length();
            edge = null;
            for (int turn = 3; edge == null && turn < 6; turn++) {
                edge = edges.remove(new Start(x, y, (way + turn) % 4));
            }
            edge = edge != null && edge.start().equals(first) ? null : edge;
        }
        if (ring.get(0).start().way() == ring.get(ring.size() - 1).start().way()) {
            ring.set(0, joined(ring.remove(ring.size() - 1), ring.get(0)));
        }
        return ring;
    }

    private static Edge joined(Edge first, Edge second) {
        return new Edge(first.start(), first.length() + second.length(), Math.min(first.pitch(), second.pitch()));
    }

    private LinearRing smoothed(List<Edge> ring) {
        CoordinateList points = new CoordinateList();
        for (int k = 0; k < ring.size(); k++) {
            Edge before = ring.get((k + ring.size() - 1) % ring.size());
            Edge after = ring.get(k);
            double most =
                    CUT * Math.min(Math.min(before.pitch(), after.pitch()), Math.min(before.length(), after.length()));
            points.add(along(after.start(), before.start().way(), -Math.min(most, before.length() / 2.0)), false);
            points.add(along(after.start(), after.start().way(), Math.min(most, after.length() / 2.0)), false);
        }
        points.closeRing();
        return FACTORY.createLinearRing(points.toCoordinateArray());
    }

    private Coordinate along(Start corner, int way, double steps) {
        return new Coordinate(
                squares.lon(corner.x() + EAST[way] * steps), squares.lat(corner.y() + NORTH[way] * steps));
    }
}
