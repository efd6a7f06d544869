package org.cotidal.processes.internal.map;

import javax.measure.quantity.Length;
import org.cotidal.engine.internal.atlas.Stations;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import si.uom.SI;

/**
 * Lays the probes of a map's marks on a lattice through the origin of its coordinates, so that tiles and panned maps agree. Clients
 * round their boxes, so the lattice's step is one of a few in each doubling of the scale.
 */
final class MapSheet {
    /** Pixels between probes, at the standard resolution. */
    private static final double PIXELS = 3.2;

    private static final int STEPS_IN_DOUBLING = 4;

    /** The metres of a standard pixel, and of a degree in a scale's denominator (OGC 05-077r4, 10.2). */
    private static final double STANDARD_PIXEL = 0.28e-3;

    private static final double DEGREE = 6_378_137 * Math.PI / 180;

    private MapSheet() {}

    /**
     * A view with a pixel for each probe, which covers a map and its margin.
     *
     * @param scale the map's denominator, which alone tells that it is for a printer or a dense screen
     * @param world the width of a cylindrical map of the world; else NaN
     */
    static MapView around(ReferencedEnvelope area, int width, int height, double scale, double world) {
        CoordinateReferenceSystem crs = area.getCoordinateReferenceSystem();
        double pixel = area.getWidth() / width;
        double metres = crs instanceof GeographicCRS ? DEGREE : unit(crs);
        double density = Math.max(1, Math.min(16, scale * STANDARD_PIXEL / (pixel * metres)));
        double step = rounded(PIXELS * density * pixel);
        // The renderer repeats a cylindrical map's features round the world, so the pattern must too.

        double across = world > Stations.PERIOD * step
                ? world / Stations.PERIOD / Math.rint(world / Stations.PERIOD / step)
                : step;
        double down = across * rounded(area.getHeight() / height / pixel);
        double left = outward(-area.getMinX() / across);
        double right = outward(area.getMaxX() / across);
        double bottom = outward(-area.getMinY() / down);
        double top = outward(area.getMaxY() / down);
        return new MapView(
                new ReferencedEnvelope(-left * across, right * across, -bottom * down, top * down, crs),
                (int) (left + right),
                (int) (bottom + top));
    }

    private static double unit(CoordinateReferenceSystem crs) {
        return CRS.getProjectedCRS(crs) == null
                ? 1
                : crs.getCoordinateSystem()
                        .getAxis(0)
                        .getUnit()
                        .asType(Length.class)
                        .getConverterTo(SI.METRE)
                        .convert(1.0);
    }

    private static double rounded(double length) {
        return Math.pow(2, Math.rint(STEPS_IN_DOUBLING * Math.log(length) / Math.log(2)) / STEPS_IN_DOUBLING);
    }

    private static double outward(double probes) {
        return Stations.PERIOD * Math.ceil((probes + Stations.MARGIN) / Stations.PERIOD);
    }
}
