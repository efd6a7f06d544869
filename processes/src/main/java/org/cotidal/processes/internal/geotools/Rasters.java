package org.cotidal.processes.internal.geotools;

import java.awt.Point;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.CfWriter;
import org.cotidal.formats.grid.GridLabel;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.CoverageFactoryFinder;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.imageio.GeoToolsWriteParams;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.gce.geotiff.GeoTiffWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;

/** Turns the engine's rasters into GeoTools coverages, in longitude and latitude with NaN for no-data. */
public final class Rasters {
    private static final String UNITS = "cotidal.units";
    private static final String LABEL = "cotidal.label";

    private Rasters() {}

    public static GridCoverage2D of(String name, Raster raster) {
        return of(name, raster, Map.of());
    }

    /** The same, with a label that the files written from it will carry. */
    public static GridCoverage2D of(GridLabel label, Raster raster) {
        return of(label.quantity(), raster, Map.of(LABEL, label));
    }

    private static GridCoverage2D of(String name, Raster raster, Map<String, Object> notes) {
        Lattice lattice = raster.lattice();
        int bands = raster.bands().size();
        WritableRaster pixels = WritableRaster.createWritableRaster(
                new BandedSampleModel(DataBuffer.TYPE_FLOAT, lattice.columns(), lattice.rows(), bands), new Point());
        float[] line = new float[lattice.columns()];
        for (int band = 0; band < bands; band++) {
            for (int row = 0; row < lattice.rows(); row++) {
                System.arraycopy(raster.bands().get(band).values(), row * line.length, line, 0, line.length);
                pixels.setSamples(0, lattice.rows() - 1 - row, line.length, 1, band, line);
            }
        }
        double west = lattice.west() - lattice.lonStep() / 2;
        double south = lattice.south() - lattice.latStep() / 2;
        ReferencedEnvelope envelope = new ReferencedEnvelope(
                west,
                west + lattice.columns() * lattice.lonStep(),
                south,
                south + lattice.rows() * lattice.latStep(),
                DefaultGeographicCRS.WGS84);
        Map<String, Object> all = new HashMap<>(notes);
        all.put(UNITS, raster.bands().stream().map(Raster.Band::unit).toArray(String[]::new));
        return create(name, pixels, envelope, raster.bands().stream().map(Raster.Band::name), all);
    }

    /** The raster of a coverage in longitude and latitude. Bands are in metres, unless {@link #of} was told otherwise. */
    public static Raster raster(GridCoverage2D coverage) {
        CoverageCells cells = new CoverageCells(coverage);
        if (!cells.isGeographic()) {
            throw new InputException("The grid is not in longitude and latitude.");
        }
        List<Raster.Band> bands = new ArrayList<>();
        for (Field field : cells.readAll()) {
            int band = bands.size();
            bands.add(new Raster.Band(names(coverage).get(band), units(coverage).get(band), field.values()));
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
        return create("map", pixels, area, names, Map.of(CoverageCells.ON_SCREEN, true));
    }

    private static GridCoverage2D create(
            String name,
            WritableRaster pixels,
            ReferencedEnvelope envelope,
            Stream<String> bands,
            Map<String, Object> notes) {
        ComponentColorModel colours = new ComponentColorModel(
                new Bands(pixels.getNumBands()), false, false, Transparency.OPAQUE, DataBuffer.TYPE_FLOAT);
        Map<String, Object> properties = new HashMap<>(notes);
        CoverageUtilities.setNoDataProperty(properties, Double.NaN);
        GridSampleDimension[] dimensions = bands.map(GridSampleDimension::new).toArray(GridSampleDimension[]::new);
        return CoverageFactoryFinder.getGridCoverageFactory(new Hints())
                .create(name, new BufferedImage(colours, pixels, false, null), envelope, dimensions, null, properties);
    }

    /** Writes a tiled, compressed GeoTIFF, leaving the stream open. */
    public static void writeGeoTiff(GridCoverage2D coverage, OutputStream out) throws IOException {
        GeoTiffWriteParams options = new GeoTiffWriteParams();
        options.setCompressionMode(GeoTiffWriteParams.MODE_EXPLICIT);
        // Not Deflate: ImageIO-Ext 1.4.14, in GeoServer 2.26, then writes the first tile and leaves the others empty.
        options.setCompressionType("LZW");
        options.setTilingMode(GeoToolsWriteParams.MODE_EXPLICIT);
        options.setTiling(256, 256);
        ParameterValue<GeoToolsWriteParams> parameter = AbstractGridFormat.GEOTOOLS_WRITE_PARAMS.createValue();
        parameter.setValue(options);
        ImageOutputStream stream = new MemoryCacheImageOutputStream(out);
        GeoTiffWriter writer = new GeoTiffWriter(stream);
        try {
            if (coverage.getProperty(LABEL) instanceof GridLabel label) {
                writer.setMetadataValue(
                        TiffLabels.DESCRIPTION_TAG,
                        TiffLabels.description(label.attributes(), names(coverage), units(coverage)));
            }
            writer.write(coverage, new GeneralParameterValue[] {parameter});
        } finally {
            writer.dispose();
        }
    }

    static List<String> names(GridCoverage2D coverage) {
        return Arrays.stream(coverage.getSampleDimensions())
                .map(band -> band.getDescription().toString())
                .toList();
    }

    /** Each band's unit; metres where the coverage is not one of ours. */
    static List<String> units(GridCoverage2D coverage) {
        return coverage.getProperty(UNITS) instanceof String[] units
                ? List.of(units)
                : Collections.nCopies(coverage.getNumSampleDimensions(), "m");
    }

    /** Writes CF netCDF, leaving the stream open. */
    public static void writeNetcdf(GridCoverage2D coverage, OutputStream out) throws IOException {
        Optional<GridLabel> label = Optional.ofNullable(coverage.getProperty(LABEL))
                .filter(GridLabel.class::isInstance)
                .map(GridLabel.class::cast);
        CfWriter.write(raster(coverage), label, out);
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
