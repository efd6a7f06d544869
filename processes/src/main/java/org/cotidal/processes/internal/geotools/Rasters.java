package org.cotidal.processes.internal.geotools;

import java.awt.Point;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.geotools.coverage.CoverageFactoryFinder;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;

/** Turns the engine's rasters into GeoTools coverages, in longitude and latitude with NaN for no-data. */
public final class Rasters {
    private Rasters() {}

    public static GridCoverage2D of(String name, RasterCoverage.Content content) {
        RasterRows raster = content.cells();
        Lattice lattice = raster.lattice();
        RenderedImage rows = new RowImage(raster, colours(raster.bands().size()));
        RenderedImage pixels = raster instanceof RasterRows.Held ? image(rows.copyData(null)) : rows;
        double west = lattice.west() - lattice.lonStep() / 2;
        double south = lattice.south() - lattice.latStep() / 2;
        ReferencedEnvelope envelope = new ReferencedEnvelope(
                west,
                west + lattice.columns() * lattice.lonStep(),
                south,
                south + lattice.rows() * lattice.latStep(),
                DefaultGeographicCRS.WGS84);
        Stream<String> names = raster.bands().stream().map(Raster.Band::name);
        return new RasterCoverage(create(name, pixels, envelope, names, Map.of()), content);
    }

    /** The raster of a coverage in longitude and latitude, whose bands are taken to be in metres. */
    static Raster fromImage(GridCoverage2D coverage) {
        CoverageCells cells = new CoverageCells(coverage);
        if (!cells.isGeographic()) {
            throw new InputException("The grid is not in longitude and latitude.");
        }
        List<Raster.Band> bands = new ArrayList<>();
        for (Field field : cells.readAll()) {
            String name =
                    coverage.getSampleDimension(bands.size()).getDescription().toString();
            bands.add(new Raster.Band(name, "m", field.values()));
        }
        return new Raster(cells.lattice(), bands);
    }

    /** Wraps bands that follow a map's pixels, top row first. */
    public static GridCoverage2D onScreen(float[][] bands, int width, ReferencedEnvelope area) {
        WritableRaster pixels = WritableRaster.createWritableRaster(
                new BandedSampleModel(DataBuffer.TYPE_FLOAT, width, bands[0].length / width, bands.length),
                new DataBufferFloat(bands, bands[0].length),
                new Point());
        Stream<String> names = IntStream.rangeClosed(1, bands.length).mapToObj(Integer::toString);
        return create("map", image(pixels), area, names, Map.of(CoverageCells.ON_SCREEN, true));
    }

    private static ColorModel colours(int bands) {
        return new ComponentColorModel(new Bands(bands), false, false, Transparency.OPAQUE, DataBuffer.TYPE_FLOAT);
    }

    private static RenderedImage image(WritableRaster pixels) {
        return new BufferedImage(colours(pixels.getNumBands()), pixels, false, null);
    }

    private static GridCoverage2D create(
            String name,
            RenderedImage pixels,
            ReferencedEnvelope envelope,
            Stream<String> bands,
            Map<String, Object> notes) {
        Map<String, Object> properties = new HashMap<>(notes);
        CoverageUtilities.setNoDataProperty(properties, Double.NaN);
        GridSampleDimension[] dimensions = bands.map(GridSampleDimension::new).toArray(GridSampleDimension[]::new);
        return CoverageFactoryFinder.getGridCoverageFactory(new Hints())
                .create(name, pixels, envelope, dimensions, null, properties);
    }

    /** The colour space that an image of measurements must have; the first band stands for grey. */
    private static final class Bands extends ColorSpace {
        private static final long serialVersionUID = 1L;

        Bands(int count) {
            super(count == 1 ? TYPE_GRAY : TYPE_2CLR + count - 2, count);
        }

        @Override
        public float[] toRGB(float[] value) {
            return new float[] {value[0], value[0], value[0]};
        }

        @Override
        public float[] fromRGB(float[] rgb) {
            return Arrays.copyOf(rgb, getNumComponents());
        }

        @Override
        public float[] toCIEXYZ(float[] value) {
            return toRGB(value);
        }

        @Override
        public float[] fromCIEXYZ(float[] xyz) {
            return fromRGB(xyz);
        }
    }
}
