package org.cotidal.processes.internal.geotools;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.grid.internal.ReferenceSystem;
import org.cotidal.formats.internal.vector.VectorLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Turns a layer's polygons into longitudes and latitudes of WGS 84, cut at the antimeridian. */
public final class LayerPolygons {
    /** In a projection's unit, metres or feet: a longer edge is divided, as it will bend. */
    private static final double LONGEST_EDGE = 2000;

    private static final int MOST_DIVISIONS = 1000;

    /** Files of the whole world overshoot the poles by a rounding error. */
    private static final Envelope DEGREES = new Envelope(-361, 361, -90.01, 90.01);

    private final VectorLayer layer;
    private final ReferenceSystem system;

    public LayerPolygons(VectorLayer layer) {
        this.layer = layer;
        try {
            system = layer.crs().isEmpty() ? ReferenceSystem.WGS84 : ReferenceSystems.parse(layer.crs());
        } catch (InputException e) {
            throw new InputException(layer.file().name() + ": " + e.getMessage(), e);
        }
    }

    public ReferenceSystem system() {
        return system;
    }

    public List<Polygon> inDegrees() {
        List<Polygon> polygons = new ArrayList<>();
        for (Polygon polygon : layer.polygons()) {
            if (system.inDegrees() && !DEGREES.covers(polygon.getEnvelopeInternal())) {
                throw layer.file()
                        .error("its positions are not longitudes and latitudes in degrees. State its CRS (a shapefile's"
                                + " is in its .prj), or reproject it to EPSG:4326.");
            }
            LinearRing shell = ring(polygon.getExteriorRing(), Double.NaN);
            double middle = shell.getEnvelopeInternal().centre().x;
            LinearRing[] holes = new LinearRing[polygon.getNumInteriorRing()];
            for (int hole = 0; hole < holes.length; hole++) {
                holes[hole] = ring(polygon.getInteriorRingN(hole), middle);
            }
            polygons.add(polygon.getFactory().createPolygon(shell, holes));
        }
        return LandPolygons.within(polygons, Box.WORLD);
    }

    /** A ring whose longitudes start within half a turn of {@code near}, unless that is NaN, and never jump. */
    private LinearRing ring(LinearRing ring, double near) {
        Coordinate[] written = system.inDegrees() ? ring.getCoordinates() : divided(ring.getCoordinates());
        CoordinateList points = new CoordinateList();
        double last = near;
        for (Coordinate point : written) {
            double[] place = {point.x, point.y};
            system.toLonLat().accept(place);
            if (!Double.isFinite(place[0] + place[1])) {
                throw layer.file()
                        .error("the position " + point.x + ", " + point.y + " lies outside " + system.name() + ".");
            }
            // An edge that is written in degrees may run round the whole world.
            double guide = system.inDegrees() ? point.x : last;
            last = Double.isNaN(guide) ? place[0] : place[0] + 360 * Math.rint((guide - place[0]) / 360);
            points.add(new Coordinate(last, place[1]), true);
        }
        Coordinate first = points.getCoordinate(0);
        if (Math.abs(last - first.x) > 180) {
            double pole = Math.copySign(90, first.y);
            points.add(new Coordinate(last, pole), true);
            points.add(new Coordinate(first.x, pole), true);
        }
        points.closeRing();
        return ring.getFactory().createLinearRing(points.toCoordinateArray());
    }

    private static Coordinate[] divided(Coordinate[] ring) {
        List<Coordinate> points = new ArrayList<>();
        for (int i = 0; i + 1 < ring.length; i++) {
            Coordinate from = ring[i];
            Coordinate to = ring[i + 1];
            int parts = (int) Math.min(MOST_DIVISIONS, from.distance(to) / LONGEST_EDGE) + 1;
            for (int part = 0; part < parts; part++) {
                double share = (double) part / parts;
                points.add(new Coordinate(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)));
            }
        }
        points.add(ring[ring.length - 1]);
        return points.toArray(Coordinate[]::new);
    }
}
