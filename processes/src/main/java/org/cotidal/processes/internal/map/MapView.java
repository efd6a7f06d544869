package org.cotidal.processes.internal.map;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.processes.internal.geotools.Rasters;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.operation.projection.EquidistantCylindrical;
import org.geotools.referencing.operation.projection.MapProjection;
import org.geotools.referencing.operation.projection.Mercator;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * Where on Earth the pixels of a map are. Places are exact at the nodes of a mesh a few pixels wide, which reaches
 * past the map's edge, and are interpolated between them. Neighbouring tiles have the same nodes along their edge.
 */
final class MapView {
    /** Pixels between nodes, unless the map is very large. It divides the usual tile sizes. */
    private static final int SPACING = 4;

    private static final int MOST_NODES = 1 << 19;

    /** Nodes beyond each edge: enough for the symbol of an amphidrome on the next tile. */
    private static final int MARGIN = 3;

    /** Degrees between neighbouring nodes past which, as round a pole, each pixel is projected by itself. */
    private static final double BENT = 6;

    private final ReferencedEnvelope area;
    private final int width;
    private final int height;
    private final MathTransform toEarth;
    private final MathTransform fromEarth;
    private final boolean cylindrical;
    private final int spacing;
    private final int columns;
    private final int rows;
    private final double[] lons;
    private final double[] lats;

    /** Takes an area whose axes are in the order that {@link #eastNorth} gives. */
    MapView(ReferencedEnvelope area, int width, int height) {
        Limit.GRID_CELLS.check((double) width * height, "This map");
        this.area = area;
        this.width = width;
        this.height = height;
        CoordinateReferenceSystem crs = area.getCoordinateReferenceSystem();
        try {
            toEarth = CRS.findMathTransform(crs, DefaultGeographicCRS.WGS84, true);
            fromEarth = CRS.findMathTransform(DefaultGeographicCRS.WGS84, crs, true);
        } catch (FactoryException e) {
            throw new InputException("The map's coordinates cannot be turned into longitudes and latitudes.", e);
        }
        MapProjection projection = CRS.getMapProjection(crs);
        cylindrical =
                projection == null || projection instanceof Mercator || projection instanceof EquidistantCylindrical;
        spacing = Math.max(SPACING, (int) Math.ceil(Math.sqrt((double) width * height / MOST_NODES)));
        columns = (width - 1) / spacing + 2 + 2 * MARGIN;
        rows = (height - 1) / spacing + 2 + 2 * MARGIN;
        lons = new double[columns * rows];
        lats = new double[lons.length];
        for (int node = 0; node < lons.length; node++) {
            int row = node / columns;
            double[] place =
                    onEarth(onMap((double) (node % columns - MARGIN) * spacing, (double) (row - MARGIN) * spacing));
            lons[node] = place[0];
            lats[node] = place[1];
        }
    }

    /** An area with its eastward axis first, as the renderer turns that of a WMS 1.3.0 request. */
    static ReferencedEnvelope eastNorth(ReferencedEnvelope area) {
        CoordinateReferenceSystem crs = area.getCoordinateReferenceSystem();
        if (CRS.getAxisOrder(crs) != CRS.AxisOrder.NORTH_EAST) {
            return area;
        }
        try {
            CoordinateReferenceSystem turned = CRS.decode("EPSG:" + CRS.lookupEpsgCode(crs, false), true);
            return new ReferencedEnvelope(area.getMinY(), area.getMaxY(), area.getMinX(), area.getMaxX(), turned);
        } catch (FactoryException e) {
            throw new InputException("A map whose first axis points north needs an EPSG code.", e);
        }
    }

    boolean shows(ReferencedEnvelope otherArea, int otherWidth, int otherHeight) {
        return area.equals(otherArea) && width == otherWidth && height == otherHeight;
    }

    /** The map coordinates of a position in pixels from the top left corner. */
    double[] onMap(double x, double y) {
        return new double[] {
            area.getMinX() + x / width * area.getWidth(), area.getMaxY() - y / height * area.getHeight()
        };
    }

    /** The same for geometries. */
    AffineTransformation toMap() {
        return new AffineTransformation(
                area.getWidth() / width, 0, area.getMinX(), 0, -area.getHeight() / height, area.getMaxY());
    }

    /** The probes of this map's marks, given the denominator of its scale. */
    MapView probes(double scale) {
        return MapSheet.around(area, width, height, scale, worldWidth());
    }

    CoordinateReferenceSystem crs() {
        return area.getCoordinateReferenceSystem();
    }

    int width() {
        return width;
    }

    /** How far the map's coordinates go round the world; NaN unless it is cylindrical. */
    private double worldWidth() {
        return cylindrical ? 360 / Math.abs(Angles.wrap180(onEarth(1, 0)[0] - onEarth(0, 0)[0])) : Double.NaN;
    }

    /** The longitude and latitude of a pair of map coordinates; NaN off the Earth. */
    double[] onEarth(double... point) {
        double[] place = new double[2];
        try {
            toEarth.transform(point, 0, place, 0, 1);
            boolean found = Math.abs(place[1]) <= 90 && (cylindrical || leadsBack(place, point));
            return found ? place : new double[] {Double.NaN, Double.NaN};
        } catch (TransformException | IllegalArgumentException e) {
            // How projections say that a point is outside their domain.
            return new double[] {Double.NaN, Double.NaN};
        }
    }

    /** Many projections answer with some place for a point outside their outline. */
    private boolean leadsBack(double[] place, double[] point) throws TransformException {
        double[] back = new double[2];
        fromEarth.transform(place, 0, back, 0, 1);
        double pixel = Math.max(area.getWidth(), area.getHeight()) / Math.max(width, height);
        return Math.abs(back[0] - point[0]) + Math.abs(back[1] - point[1]) < 2 * pixel;
    }

    /** The longitudes of the nodes, NaN off the Earth; not to be changed. */
    double[] lons() {
        return lons;
    }

    double[] lats() {
        return lats;
    }

    /** The least angle, in degrees of longitude and latitude, between two pixels side by side. */
    double finestPixel() {
        double least = Double.POSITIVE_INFINITY;
        for (int node = 1; node < lons.length; node++) {
            double east = Angles.wrap180(lons[node] - lons[node - 1]);
            double north = lats[node] - lats[node - 1];
            if (node % columns > 0 && east * east + north * north < least) {
                least = east * east + north * north;
            }
        }
        return Math.sqrt(least) / spacing;
    }

    /** Functions of longitude and latitude at the nodes, as the bands of a coverage in the map's coordinates. */
    GridCoverage2D atNodes(List<DoubleBinaryOperator> functions) {
        float[][] bands = new float[functions.size()][lons.length];
        for (int band = 0; band < bands.length; band++) {
            for (int node = 0; node < lons.length; node++) {
                bands[band][node] = (float) functions.get(band).applyAsDouble(lons[node], lats[node]);
            }
        }
        double[] first = onMap(-(MARGIN + 0.5) * spacing, -(MARGIN + 0.5) * spacing);
        double[] last = onMap((columns - MARGIN - 0.5) * spacing, (rows - MARGIN - 0.5) * spacing);
        return Rasters.onScreen(
                bands,
                columns,
                new ReferencedEnvelope(first[0], last[0], first[1], last[1], area.getCoordinateReferenceSystem()));
    }

    /** A function of longitude and latitude at the centre of each pixel, as a coverage that needs no resampling. */
    GridCoverage2D atPixels(DoubleBinaryOperator function) {
        return Rasters.onScreen(new float[][] {values(function)}, width, area);
    }

    /** The same as an array, top row first. */
    float[] values(DoubleBinaryOperator function) {
        float[] values = new float[width * height];
        for (int top = 0; top < height; top += spacing) {
            for (int left = 0; left < width; left += spacing) {
                fillSquare(left, top, function, values);
            }
        }
        return values;
    }

    private void fillSquare(int left, int top, DoubleBinaryOperator function, float[] values) {
        int node = (top / spacing + MARGIN) * columns + left / spacing + MARGIN;
        double[] east = offsets(lons, node);
        double[] north = offsets(lats, node);
        boolean flat = Math.abs(east[0]) < BENT && Math.abs(east[1]) < BENT && Math.abs(east[2]) < BENT;
        boolean offEarth = Double.isNaN(lons[node])
                && Double.isNaN(lons[node + 1])
                && Double.isNaN(lons[node + columns])
                && Double.isNaN(lons[node + columns + 1]);
        for (int y = top; y < Math.min(height, top + spacing); y++) {
            for (int x = left; x < Math.min(width, left + spacing); x++) {
                double value = Double.NaN;
                if (flat) {
                    double across = (x + 0.5 - left) / spacing;
                    double down = (y + 0.5 - top) / spacing;
                    value = function.applyAsDouble(
                            lons[node] + blend(east, across, down), lats[node] + blend(north, across, down));
                } else if (!offEarth) {
                    double[] place = onEarth(onMap(x + 0.5, y + 0.5));
                    value = function.applyAsDouble(place[0], place[1]);
                }
                values[y * width + x] = (float) value;
            }
        }
    }

    /** The angles from a node to the next one, the one below, and the one next to that. */
    private double[] offsets(double[] angles, int node) {
        return new double[] {
            Angles.wrap180(angles[node + 1] - angles[node]),
            Angles.wrap180(angles[node + columns] - angles[node]),
            Angles.wrap180(angles[node + columns + 1] - angles[node])
        };
    }

    private static double blend(double[] offsets, double across, double down) {
        return across * (1 - down) * offsets[0] + (1 - across) * down * offsets[1] + across * down * offsets[2];
    }
}
