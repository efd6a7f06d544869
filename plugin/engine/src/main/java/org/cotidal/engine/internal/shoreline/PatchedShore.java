package org.cotidal.engine.internal.shoreline;

import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Box;
import org.locationtech.jts.geom.Envelope;

/**
 * A shore that polygons replace within an extent.
 *
 * @param land whether the polygons are land; otherwise they are water
 * @param spacing metres between their vertices
 */
record PatchedShore(Shore outside, Coastline extent, Coastline polygons, boolean land, double spacing)
        implements Shore {
    /** Degrees by which a box is widened, so that a shore along its very edge counts. */
    private static final double MARGIN = 1e-9;

    @Override
    public boolean isLand(double lon, double lat) {
        return extent.isLand(lon, lat) ? polygons.isLand(lon, lat) == land : outside.isLand(lon, lat);
    }

    @Override
    public boolean isLake(double lon, double lat) {
        return outside.isLake(lon, lat) && !isOwn(lon, lat);
    }

    @Override
    public boolean isOwn(double lon, double lat) {
        return extent.isLand(lon, lat);
    }

    @Override
    public boolean ownCrosses(Box box) {
        return enters(polygons, box);
    }

    @Override
    public boolean crosses(Box box) {
        if (!enters(extent, box)) {
            return holdsCorner(extent, box) ? enters(polygons, box) : outside.crosses(box);
        }
        return enters(polygons, box)
                || outside.crosses(box)
                || outside.isLand(box.west(), box.south()) != (holdsCorner(polygons, box) == land);
    }

    @Override
    public double detail(Box box) {
        if (enters(extent, box)) {
            return Math.min(spacing, outside.detail(box));
        }
        return holdsCorner(extent, box) ? spacing : outside.detail(box);
    }

    private static boolean holdsCorner(Coastline area, Box box) {
        return area.isLand(box.west(), box.south());
    }

    private static boolean enters(Coastline area, Box box) {
        Envelope window = new Envelope(box.west(), box.east(), box.south(), box.north());
        window.expandBy(MARGIN);
        if (area.rings().enters(window)) {
            return true;
        }
        window.translate(-360, 0);
        return area.rings().enters(window);
    }
}
