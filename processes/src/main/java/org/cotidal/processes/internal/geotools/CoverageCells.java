package org.cotidal.processes.internal.geotools;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.RenderedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.chart.Antimeridian;
import org.cotidal.engine.chart.WaveParts;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/**
 * A coverage as the engine's fields, and the way back from their lattice to the coverage's coordinates. An upright
 * grid of longitudes and latitudes keeps them; any other gets a lattice within the unit square.
 */
public final class CoverageCells {
    /** A coverage with this property follows a map's pixels, so its longitudes must be left as they are. */
    static final String ON_SCREEN = "cotidal.onScreen";

    /** The bands of a constituent that hold its complex value, from 0. */
    public static final int IN_PHASE = 2;

    public static final int QUADRATURE = 3;

    private final GridCoverage2D coverage;
    private final Lattice lattice;
    private final boolean upsideDown;
    private final boolean geographic;
    private final AffineTransform toCoverage;

    public CoverageCells(GridCoverage2D coverage) {
        this.coverage = coverage;
        if (!(coverage.getGridGeometry().getGridToCRS2D() instanceof AffineTransform gridToCrs)) {
            throw new InputException("data: the grid's cells are not evenly spaced.");
        }
        RenderedImage image = coverage.getRenderedImage();
        toCoverage = new AffineTransform(gridToCrs);
        toCoverage.translate(image.getMinX(), image.getMinY());
        CoordinateReferenceSystem crs = coverage.getCoordinateReferenceSystem2D();
        upsideDown = eastNorth(toCoverage, crs).getDeterminant() < 0;
        if (upsideDown) {
            toCoverage.concatenate(new AffineTransform(1, 0, 0, -1, 0, image.getHeight() - 1.0));
        }
        AffineTransform upright = eastNorth(toCoverage, crs);
        geographic = crs instanceof GeographicCRS
                && upright.getScaleX() > 0
                && upright.getShearX() == 0
                && upright.getShearY() == 0
                && !Boolean.TRUE.equals(coverage.getProperty(ON_SCREEN));
        double size = Math.max(image.getWidth(), image.getHeight());
        toCoverage.scale(size, size);
        AffineTransform nodes = geographic ? upright : AffineTransform.getScaleInstance(1 / size, 1 / size);
        lattice = new Lattice(
                nodes.getTranslateX(),
                nodes.getTranslateY(),
                nodes.getScaleX(),
                nodes.getScaleY(),
                image.getWidth(),
                image.getHeight());
    }

    private static AffineTransform eastNorth(AffineTransform transform, CoordinateReferenceSystem crs) {
        AffineTransform ordered = new AffineTransform(transform);
        if (CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST) {
            ordered.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
        }
        return ordered;
    }

    public Lattice lattice() {
        return lattice;
    }

    /** Whether the lattice is in degrees of longitude and latitude. */
    public boolean isGeographic() {
        return geographic;
    }

    /** The system of the coordinates that {@link #place} gives. */
    CoordinateReferenceSystem crs() {
        return geographic ? DefaultGeographicCRS.WGS84 : coverage.getCoordinateReferenceSystem2D();
    }

    public int bands() {
        return coverage.getNumSampleDimensions();
    }

    /** The complex field of a constituent's grid, for tracing. */
    public WaveParts wave() {
        if (bands() <= QUADRATURE) {
            throw new InputException("data: a constituent's grid has the bands amplitude, phase, in-phase and"
                    + " quadrature, as Grid writes them; this grid has " + bands() + ".");
        }
        List<Field> parts = traced(IN_PHASE, QUADRATURE);
        return new WaveParts(parts.get(0), parts.get(1));
    }

    /** Whole bands, counted from 0, if they are few enough to trace. */
    public List<Field> traced(int... bands) {
        Limit.CHART_CELLS.check(lattice.size(), "data");
        return read(whole(), bands);
    }

    List<Field> readAll() {
        return read(whole(), IntStream.range(0, bands()).toArray());
    }

    private Rectangle whole() {
        return new Rectangle(lattice.columns(), lattice.rows());
    }

    /** Bands within some of the lattice's columns and rows; the columns may run round a lattice that wraps. */
    public List<Field> read(Rectangle window, int... bands) {
        Limit.checkMemory(2.0 * Float.BYTES * bands.length * window.width * window.height, "data: this grid");
        Lattice part = new Lattice(
                lattice.lon(window.x),
                lattice.lat(window.y),
                lattice.lonStep(),
                lattice.latStep(),
                window.width,
                window.height);
        List<Field> fields = new ArrayList<>();
        Arrays.stream(bands).forEach(band -> fields.add(new Field(part, new float[part.size()])));
        RenderedImage image = coverage.getRenderedImage();
        int top = image.getMinY() + (upsideDown ? lattice.rows() - window.y - window.height : window.y);
        int done = 0;
        while (done < window.width) {
            int column = Math.floorMod(window.x + done, lattice.columns());
            int width = Math.min(window.width - done, lattice.columns() - column);
            Rectangle piece = new Rectangle(image.getMinX() + column, top, width, window.height);
            copy(piece, done, bands, fields);
            done += width;
        }
        for (int i = 0; i < bands.length; i++) {
            blank(fields.get(i).values(), coverage.getSampleDimension(bands[i]).getNoDataValues());
        }
        return fields;
    }

    /** Copies tile by tile, so that the bands that are not wanted are never held whole. */
    private void copy(Rectangle piece, int firstColumn, int[] bands, List<Field> fields) {
        RenderedImage image = coverage.getRenderedImage();
        int columns = fields.get(0).lattice().columns();
        float[] line = new float[piece.width];
        int y = piece.y;
        while (y < piece.y + piece.height) {
            int tileY = Math.floorDiv(y - image.getTileGridYOffset(), image.getTileHeight());
            int x = piece.x;
            while (x < piece.x + piece.width) {
                int tileX = Math.floorDiv(x - image.getTileGridXOffset(), image.getTileWidth());
                java.awt.image.Raster tile = image.getTile(tileX, tileY);
                Rectangle area = tile.getBounds().intersection(piece);
                for (int i = 0; i < bands.length; i++) {
                    for (int at = area.y; at < area.y + area.height; at++) {
                        tile.getSamples(area.x, at, area.width, 1, bands[i], line);
                        int row = upsideDown ? piece.y + piece.height - 1 - at : at - piece.y;
                        System.arraycopy(
                                line,
                                0,
                                fields.get(i).values(),
                                row * columns + firstColumn + area.x - piece.x,
                                area.width);
                    }
                }
                x = image.getTileGridXOffset() + (tileX + 1) * image.getTileWidth();
            }
            y = image.getTileGridYOffset() + (tileY + 1) * image.getTileHeight();
        }
    }

    private static void blank(float[] values, double @Nullable [] noData) {
        for (double mark : Objects.requireNonNullElse(noData, new double[0])) {
            for (int i = 0; !Double.isNaN(mark) && i < values.length; i++) {
                values[i] = values[i] == (float) mark ? Float.NaN : values[i];
            }
        }
    }

    /** A place on the lattice in {@link #crs}; longitudes come within -180 to 180. */
    Coordinate place(double x, double y) {
        if (geographic) {
            return new Coordinate(Angles.wrap180(x), y);
        }
        double[] point = {x, y};
        toCoverage.transform(point, 0, point, 0, 1);
        return new Coordinate(point[0], point[1]);
    }

    /** A line on the lattice in {@link #crs}, in parts where it crosses the antimeridian. */
    List<LineString> place(LineString line) {
        if (geographic) {
            return Antimeridian.cut(line);
        }
        Coordinate[] points = Arrays.stream(line.getCoordinates())
                .map(point -> place(point.x, point.y))
                .toArray(Coordinate[]::new);
        return List.of(line.getFactory().createLineString(points));
    }
}
