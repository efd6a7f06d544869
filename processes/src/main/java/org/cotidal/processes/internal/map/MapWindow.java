package org.cotidal.processes.internal.map;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.chart.SeaField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.processes.internal.geotools.CoverageCells;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.image.util.ImageUtilities;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a layer that a map shows: as they are stored, from an overview, or thinned to the map's pixels. */
final class MapWindow {
    /** The most cells that are read for one map; more are thinned. */
    private static final int MOST_CELLS = 1 << 21;

    private static final int MOST_BANDS = 16;

    /** The most pixels across an overview's cell. Its means are drawn bicubically, and lines are traced every four. */
    private static final double OVERVIEW_PIXELS = 3;

    /** Asks for cells this much too large, so that rounding does not make a reader take the overview before. */
    private static final double COARSER = 1.001;

    private MapWindow() {}

    /**
     * What was read.
     *
     * @param bands none when the map is outside the layer
     * @param granule the file that they are from, as the reader names it
     */
    record Cells(List<Field> bands, String granule) {}

    static Cells read(GridCoverage2DReader reader, GeneralParameterValue @Nullable [] parameters, MapView view)
            throws IOException {
        Lattice stored = storedLattice(reader);
        double cell = view.finestPixel() * (reader.getResolutionLevels().length > 1 ? OVERVIEW_PIXELS : 1);
        int stride = Integer.highestOneBit(
                (int) Math.max(1, Math.min(stored.columns(), 1.000001 * cell / stored.lonStep())));
        Rectangle window = window(stored, view, SeaField.REACH * stride);
        while ((double) window.width * window.height / stride / stride > MOST_CELLS) {
            stride *= 2;
            window = window(stored, view, SeaField.REACH * stride);
        }
        GridCoverage2D coverage =
                window.isEmpty() ? null : reader.read(with(parameters, request(reader, stored, window, stride)));
        if (coverage == null) {
            return new Cells(List.of(), "");
        }
        try {
            // Some readers give the part that was asked for, and some the whole grid, to be loaded on demand.
            CoverageCells cells = new CoverageCells(coverage);
            if (!cells.isGeographic() || cells.bands() > MOST_BANDS) {
                throw unsuitable();
            }
            Rectangle part = window(cells.lattice(), view, SeaField.REACH);
            return new Cells(
                    part.isEmpty()
                            ? List.of()
                            : cells.read(part, IntStream.range(0, cells.bands()).toArray()),
                    String.valueOf(coverage.getProperty(GridCoverage2DReader.FILE_SOURCE_PROPERTY)));
        } finally {
            coverage.dispose(true);
            ImageUtilities.disposeImage(coverage.getRenderedImage());
        }
    }

    private static Lattice storedLattice(GridCoverage2DReader reader) {
        if (!(reader.getCoordinateReferenceSystem() instanceof GeographicCRS crs)
                || CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST) {
            throw unsuitable();
        }
        ReferencedEnvelope extent = ReferencedEnvelope.reference(reader.getOriginalEnvelope());
        int columns = reader.getOriginalGridRange().getSpan(0);
        int rows = reader.getOriginalGridRange().getSpan(1);
        double lonStep = extent.getWidth() / columns;
        double latStep = extent.getHeight() / rows;
        return new Lattice(
                extent.getMinX() + lonStep / 2, extent.getMinY() + latStep / 2, lonStep, latStep, columns, rows);
    }

    private static InputException unsuitable() {
        return new InputException(
                "Cotidal's styles need a grid in longitude and latitude, of at most " + MOST_BANDS + " bands.");
    }

    /** The columns and rows under a map, and a margin. Where the lattice wraps, the columns may run over its seam. */
    private static Rectangle window(Lattice lattice, MapView view, int margin) {
        int columns = lattice.columns();
        int[] across = span(view.lons(), lattice::column, margin);
        if (lattice.wraps()) {
            int[] overSeam = span(
                    view.lons(),
                    lon -> (lattice.column(lon) + columns / 2.0 + 0.5) % columns + columns / 2.0 - 0.5,
                    margin);
            across = overSeam[1] < across[1] ? overSeam : across;
            across = across[1] >= columns ? new int[] {0, columns} : across;
        }
        int[] up = span(view.lats(), lattice::row, margin);
        Rectangle window = new Rectangle(across[0], up[0], across[1], up[1]);
        return window.intersection(
                lattice.wraps()
                        ? new Rectangle(window.x, 0, window.width, lattice.rows())
                        : new Rectangle(columns, lattice.rows()));
    }

    /** The first index and the count of those that cover some angles. */
    private static int[] span(double[] angles, DoubleUnaryOperator index, int margin) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double angle : angles) {
            if (!Double.isNaN(angle)) {
                double at = index.applyAsDouble(angle);
                least = Math.min(least, at);
                greatest = Math.max(greatest, at);
            }
        }
        if (least > greatest) {
            return new int[2];
        }
        int first = (int) Math.floor(least) - margin;
        return new int[] {first, (int) Math.ceil(greatest) + margin + 1 - first};
    }

    private static GridGeometry2D request(GridCoverage2DReader reader, Lattice stored, Rectangle window, int stride) {
        boolean overSeam = window.x < 0 || window.x + window.width > stored.columns();
        int first = overSeam ? 0 : window.x;
        int count = overSeam ? stored.columns() : window.width;
        double west = stored.lon(first) - stored.lonStep() / 2;
        double south = stored.lat(window.y) - stored.latStep() / 2;
        return new GridGeometry2D(
                new GridEnvelope2D(0, 0, thinned(count, stride), thinned(window.height, stride)),
                new ReferencedEnvelope(
                        west,
                        west + count * stored.lonStep(),
                        south,
                        south + window.height * stored.latStep(),
                        reader.getCoordinateReferenceSystem()));
    }

    private static int thinned(int cells, int stride) {
        return stride == 1 ? cells : (int) Math.max(1, cells / (COARSER * stride));
    }

    /** The request's own parameters, its time among them, with this part of the grid and every band. */
    private static GeneralParameterValue[] with(GeneralParameterValue @Nullable [] parameters, GridGeometry2D part) {
        ParameterValue<GridGeometry2D> geometry = AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue();
        geometry.setValue(part);
        List<String> replaced = List.of(
                AbstractGridFormat.READ_GRIDGEOMETRY2D.getName().getCode(),
                AbstractGridFormat.BANDS.getName().getCode());
        Stream<GeneralParameterValue> kept = Stream.ofNullable(parameters)
                .flatMap(Arrays::stream)
                .filter(parameter ->
                        !replaced.contains(parameter.getDescriptor().getName().getCode()));
        return Stream.concat(kept, Stream.of(geometry)).toArray(GeneralParameterValue[]::new);
    }
}
