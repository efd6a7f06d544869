package org.cotidal.engine.internal.coast;

import java.util.List;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.sphere.Angles;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Polygon;

/**
 * Polygons of land, indexed so that every pixel of a map can be tested. They may overlap. Vertices are kept in single
 * precision, which is 2 m or better.
 */
public final class Coastline implements Land {
    private final List<Polygon> polygons;
    private final RingIndex rings;

    /** Takes polygons that lie within -180 to 180, as {@link LandPolygons#within} leaves them. */
    public Coastline(List<Polygon> polygons) {
        this.polygons = List.copyOf(polygons);
        float[] xs = new float
                [polygons.stream()
                        .mapToInt(polygon -> polygon.getNumPoints() + 1 + polygon.getNumInteriorRing())
                        .sum()];
        float[] ys = new float[xs.length];
        int next = 0;
        for (Polygon polygon : polygons) {
            next = add(polygon.getExteriorRing().getCoordinateSequence(), true, xs, ys, next);
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                next = add(polygon.getInteriorRingN(hole).getCoordinateSequence(), false, xs, ys, next);
            }
        }
        rings = new RingIndex(xs, ys);
    }

    public List<Polygon> polygons() {
        return polygons;
    }

    public RingIndex rings() {
        return rings;
    }

    @Override
    public boolean isLand(double lon, double lat) {
        return rings.encloses(lon >= -180 && lon < 180 ? lon : Angles.wrap180(lon), lat);
    }

    private static int add(CoordinateSequence ring, boolean outer, float[] xs, float[] ys, int first) {
        int count = ring.size();
        boolean asItIs = Orientation.isCCW(ring) == outer;
        for (int i = 0; i < count; i++) {
            xs[first + i] = (float) ring.getX(asItIs ? i : count - 1 - i);
            ys[first + i] = (float) ring.getY(asItIs ? i : count - 1 - i);
        }
        xs[first + count] = Float.NaN;
        return first + count + 1;
    }
}
