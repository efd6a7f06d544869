package org.cotidal.engine.internal.coast;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.chart.Isolines;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Makes and cuts polygons of land. */
public final class LandPolygons {
    /** The most nodes on which a coast is traced; a larger lattice is thinned. */
    private static final double MOST_NODES = 4e6;

    private LandPolygons() {}

    /** The polygons among the parts of a geometry. */
    public static List<Polygon> of(Geometry geometry) {
        List<Polygon> polygons = new ArrayList<>();
        geometry.apply((GeometryFilter) part -> {
            if (part instanceof Polygon polygon && !polygon.isEmpty()) {
                polygons.add(polygon);
            }
        });
        return polygons;
    }

    /** The parts inside a box, of polygons in any longitude convention, moved to lie within -180 to 180. */
    public static List<Polygon> within(List<Polygon> polygons, Box box) {
        List<Envelope> windows = new ArrayList<>();
        windows.add(new Envelope(box.west(), Math.min(180, box.east()), box.south(), box.north()));
        if (box.crossesAntimeridian()) {
            windows.add(new Envelope(-180, box.east() - 360, box.south(), box.north()));
        }
        List<Polygon> parts = new ArrayList<>();
        for (Polygon polygon : polygons) {
            for (Envelope window : windows) {
                for (int turn = -360; turn <= 360; turn += 360) {
                    Envelope moved = new Envelope(polygon.getEnvelopeInternal());
                    moved.translate(turn, 0);
                    if (window.intersection(moved).getArea() > 0) {
                        Geometry whole = turn == 0
                                ? polygon
                                : AffineTransformation.translationInstance(turn, 0)
                                        .transform(polygon);
                        parts.addAll(of(window.covers(moved) ? whole : clip(whole, window)));
                    }
                }
            }
        }
        return parts;
    }

    private static Geometry clip(Geometry polygon, Envelope window) {
        return OverlayNGRobust.overlay(
                polygon.isValid() ? polygon : GeometryFixer.fix(polygon),
                polygon.getFactory().toGeometry(window),
                OverlayNG.INTERSECTION);
    }

    /** The outline of the nodes of a lattice that are land, half way to those that are not. */
    static List<Polygon> traced(Lattice lattice, Land land) {
        int stride = (int) Math.ceil(Math.sqrt(lattice.size() / MOST_NODES));
        // A border of sea closes every ring.
        Lattice padded = new Lattice(
                lattice.lon(-stride),
                lattice.lat(-stride),
                stride * lattice.lonStep(),
                stride * lattice.latStep(),
                (lattice.columns() - 1) / stride + 3,
                (lattice.rows() - 1) / stride + 3);
        float[] mask = new float[padded.size()];
        for (int row = 1; row < padded.rows() - 1; row++) {
            for (int column = 1; column < padded.columns() - 1; column++) {
                mask[padded.index(column, row)] = land.isLand(padded.lon(column), padded.lat(row)) ? 1 : 0;
            }
        }
        Polygonizer rings = new Polygonizer(true);
        Isolines.contours(new Field(padded, mask), List.of(0.5), Progress.NONE).forEach(ring -> rings.add(ring.line()));
        return within(of(rings.getGeometry()), Box.WORLD);
    }
}
