package org.cotidal.processes.internal.geotools;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.internal.heap.Heap;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.CfWriter;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.grid.internal.GtxWriter;
import org.cotidal.formats.internal.tiff.DeflateTiffWriter;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.imageio.GeoToolsWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriter;

/** Writes results and layers as files. Streams are left open. */
public final class GridFiles {
    private GridFiles() {}

    /** Writes a tiled, compressed GeoTIFF. Ours tell GDAL, and so QGIS, their no-data and their bands. */
    public static void writeGeoTiff(GridCoverage2D coverage, OutputStream out) throws IOException {
        if (!(coverage instanceof RasterCoverage)) {
            writeAnyGeoTiff(coverage, out);
            return;
        }
        RasterCoverage.Content content = RasterCoverage.content(coverage);
        RasterRows raster = content.cells();
        Heap.Account sending = Heap.SHARED.open(Progress.NONE, content.bytes());
        // The header names the directory, whose place is known last.
        try (sending;
                FileChannel file = FileChannel.open(
                        Files.createTempFile("cotidal-grid", ".tif"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE)) {
            DeflateTiffWriter tiff =
                    new DeflateTiffWriter(file, raster.lattice(), raster.bands(), false, Progress.NONE);
            write(tiff, raster.lattice(), raster::rows);
            finish(tiff, raster.bands(), content.label());
            Channels.newInputStream(file).transferTo(out);
        }
    }

    /** Writes CF netCDF. */
    public static void writeNetcdf(GridCoverage2D coverage, OutputStream out) throws IOException {
        RasterCoverage.Content content = RasterCoverage.content(coverage);
        Heap.Account sending = Heap.SHARED.open(Progress.NONE, content.bytes());
        try (sending) {
            CfWriter.write(content.cells(), content.label(), out);
        }
    }

    /** Writes the first band as GTX. */
    public static void writeGtx(GridCoverage2D coverage, OutputStream out) throws IOException {
        RasterCoverage.Content content = RasterCoverage.content(coverage);
        Heap.Account sending = Heap.SHARED.open(Progress.NONE, content.bytes());
        try (sending) {
            GtxWriter.write(content.cells(), out);
        }
    }

    /** Draws a layer's GeoTIFF with its overviews, holding a strip at a time, and shows each strip to {@code seen}. */
    public static void writeLayer(Drawing drawing, GridLabel label, Path path, Consumer<Raster> seen, Progress progress)
            throws IOException {
        Lattice lattice = drawing.lattice();
        Limit.checkMemory(DeflateTiffWriter.memory(lattice, drawing.bands().size()), "A layer of this width");
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            DeflateTiffWriter tiff = new DeflateTiffWriter(file, lattice, drawing.bands(), true, progress);
            double rows = lattice.rows();
            write(tiff, lattice, (first, count) -> {
                Raster strip = drawing.rows(first, count, progress.part(1 - (first + count) / rows, 1 - first / rows));
                seen.accept(strip);
                return strip;
            });
            finish(tiff, drawing.bands(), Optional.of(label));
        }
    }

    private interface Strips {
        Raster rows(int first, int count);
    }

    private static void write(DeflateTiffWriter tiff, Lattice lattice, Strips strips) throws IOException {
        for (int top = lattice.rows(); top > 0; top -= DeflateTiffWriter.STRIP_ROWS) {
            int count = Math.min(top, DeflateTiffWriter.STRIP_ROWS);
            tiff.write(strips.rows(top - count, count));
        }
    }

    private static void finish(DeflateTiffWriter tiff, List<Raster.Band> bands, Optional<GridLabel> label)
            throws IOException {
        List<String> names = bands.stream().map(Raster.Band::name).toList();
        List<String> units = bands.stream().map(Raster.Band::unit).toList();
        tiff.finish(
                label.map(known -> TiffLabels.description(known.attributes(), names, units))
                        .orElse(""),
                TiffLabels.gdal(
                        names, units, label.filter(GridLabel::separation).isPresent()));
    }

    /** For a coverage from elsewhere, which may be projected. */
    private static void writeAnyGeoTiff(GridCoverage2D coverage, OutputStream out) throws IOException {
        GeoTiffWriteParams options = new GeoTiffWriteParams();
        options.setCompressionMode(GeoTiffWriteParams.MODE_EXPLICIT);
        // Not Deflate: ImageIO-Ext 1.4.14, in GeoServer 2.26, then writes the first tile and leaves the others empty.
        options.setCompressionType("LZW");
        options.setTilingMode(GeoToolsWriteParams.MODE_EXPLICIT);
        options.setTiling(256, 256);
        ParameterValue<GeoToolsWriteParams> parameter = AbstractGridFormat.GEOTOOLS_WRITE_PARAMS.createValue();
        parameter.setValue(options);
        GeoTiffWriter writer = new GeoTiffWriter(new MemoryCacheImageOutputStream(out));
        try {
            writer.write(coverage, new GeneralParameterValue[] {parameter});
        } finally {
            writer.dispose();
        }
    }
}
