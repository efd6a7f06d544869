package org.cotidal.engine.internal.shoreline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Box;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Polygons that may be land or water: how far they reach, how fine they are, and how they compare with a known shore. */
public final class Survey {
    private static final double METRES_A_DEGREE = 111_195;

    /** Metres: bounds on the detail. Finer vertices draw no channel that matters, and longer edges are mostly cuts. */
    private static final double FINEST = 10;

    private static final double COARSEST = 1000;

    /** Places along each side of an area at which two shores are compared. */
    private static final int SAMPLES = 200;

    /** Degrees: wider polygons were not cut out in a map projection. */
    private static final double WIDEST_PROJECTED = 30;

    private final Coastline polygons;
    private final Shore known;

    /** Convex; its longitudes pass 180 if that makes it narrower. */
    private final Geometry hull;

    /** Takes at least one polygon, as {@link LandPolygons#within} leaves them. */
    public Survey(List<Polygon> polygons, Shore known) {
        this.polygons = new Coastline(polygons);
        this.known = known;
        Geometry plain = hull(polygons, 0);
        Geometry turned = hull(polygons, 360);
        hull = turned.getEnvelopeInternal().getWidth()
                        < Math.min(300, plain.getEnvelopeInternal().getWidth() - 1)
                ? turned
                : plain;
    }

    private static Geometry hull(List<Polygon> polygons, int turn) {
        Geometry[] hulls = polygons.stream()
                .map(polygon -> AffineTransformation.translationInstance(
                                polygon.getEnvelopeInternal().getMinX() < 0 ? turn : 0, 0)
                        .transform(polygon.getExteriorRing().convexHull()))
                .toArray(Geometry[]::new);
        return polygons.get(0).getFactory().createGeometryCollection(hulls).convexHull();
    }

    public Box box() {
        Envelope box = hull.getEnvelopeInternal();
        return Box.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    }

    /** The share of their convex hull on which they agree with the known shore, if they are land. */
    public double agreementAsLand() {
        return share(hull, (lon, lat) -> polygons.isLand(lon, lat) == known.isLand(lon, lat));
    }

    /** Whether they leave nothing out of their hull, so that they agree with whatever they lie on. */
    public boolean fillTheirHull() {
        return share(hull, polygons::isLand) > 0.998;
    }

    /** Metres: the median length of their edges. */
    public double detail() {
        DoubleStream.Builder lengths = DoubleStream.builder();
        for (Polygon polygon : polygons.polygons()) {
            for (int hole = -1; hole < polygon.getNumInteriorRing(); hole++) {
                CoordinateSequence ring =
                        (hole < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(hole)).getCoordinateSequence();
                for (int i = 1; i < ring.size(); i++) {
                    double east = (ring.getX(i) - ring.getX(i - 1)) * Math.cos(Math.toRadians(ring.getY(i)));
                    lengths.add(METRES_A_DEGREE * Math.hypot(east, ring.getY(i) - ring.getY(i - 1)));
                }
            }
        }
        double[] sorted = lengths.build().sorted().toArray();
        return Math.max(FINEST, Math.min(COARSEST, sorted[sorted.length / 2]));
    }

    /** The known shore, with these polygons of land or of water in its place as far as they reach. */
    public Shore shore(boolean land) {
        Coastline extent = new Coastline(LandPolygons.within(LandPolygons.of(extent(land)), Box.WORLD));
        return new PatchedShore(known, extent, polygons, land, detail());
    }

    /**
     * Polygons that were cut out in a projection do not fill the corners of their box, and taking those at their word
     * would dam the sea or flood the land. So they reach only to their hull, less the most by which a straight cut bows
     * in degrees. Land also reaches over those corners that are sea, lest a known shore that lies a little further out
     * should close its inlets.
     */
    private Geometry extent(boolean land) {
        List<Geometry> parts = new ArrayList<>(List.of(hull));
        for (Polygon corner : LandPolygons.of(hull.getEnvelope().difference(hull))) {
            if (land && share(corner, known::isLand) < 0.2) {
                parts.add(corner);
            }
        }
        Envelope box = hull.getEnvelopeInternal();
        double latitude = Math.toRadians(Math.min(80, Math.max(-box.getMinY(), box.getMaxY())));
        double bow = Math.toRadians(box.getWidth())
                * (box.getWidth() * Math.sin(2 * latitude) / 16 + box.getHeight() * Math.tan(latitude) / 4);
        Geometry whole = OverlayNGRobust.union(parts);
        return box.getWidth() > WIDEST_PROJECTED ? whole : whole.buffer(-Math.min(bow, box.minExtent() / 50));
    }

    private static double share(Geometry area, BiPredicate<Double, Double> test) {
        Envelope box = area.getEnvelopeInternal();
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(area);
        int inside = 0;
        int passed = 0;
        for (int row = 0; row < SAMPLES; row++) {
            for (int column = 0; column < SAMPLES; column++) {
                Coordinate place = new Coordinate(
                        box.getMinX() + (column + 0.5) * box.getWidth() / SAMPLES,
                        box.getMinY() + (row + 0.5) * box.getHeight() / SAMPLES);
                if (locator.locate(place) == Location.INTERIOR) {
                    inside++;
                    passed += test.test(place.x, place.y) ? 1 : 0;
                }
            }
        }
        return inside == 0 ? 0.5 : (double) passed / inside;
    }
}
