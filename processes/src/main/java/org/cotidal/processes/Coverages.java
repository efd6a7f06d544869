package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.processes.internal.geotools.GridFiles;
import org.cotidal.processes.internal.geotools.RasterCoverage;
import org.cotidal.processes.internal.geotools.Rasters;
import org.geotools.coverage.grid.GridCoverage2D;

/** Turns the engine's rasters into GeoTools coverages, in longitude and latitude with NaN for no-data. */
public final class Coverages {
    private Coverages() {}

    public static GridCoverage2D of(String name, Raster raster) {
        return Rasters.of(name, new RasterCoverage.Content(raster, Optional.empty(), Coastlines::bundled));
    }

    /** The same, with a label that the files written from it will carry. */
    public static GridCoverage2D of(GridLabel label, Raster raster) {
        return Rasters.of(
                label.quantity(), new RasterCoverage.Content(raster, Optional.of(label), Coastlines::bundled));
    }

    /** The raster of a coverage in longitude and latitude. Bands are in metres, unless {@link #of} was told otherwise. */
    public static Raster raster(GridCoverage2D coverage) {
        return RasterCoverage.content(coverage).cells().whole();
    }

    /** Writes a tiled, compressed GeoTIFF, leaving the stream open. */
    public static void writeGeoTiff(GridCoverage2D coverage, OutputStream out) throws IOException {
        GridFiles.writeGeoTiff(coverage, out);
    }
}
