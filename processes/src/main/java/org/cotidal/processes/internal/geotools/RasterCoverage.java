package org.cotidal.processes.internal.geotools;

import java.util.Optional;
import java.util.function.Supplier;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.internal.tiff.DeflateTiffWriter;
import org.cotidal.processes.internal.output.SpooledRaster;
import org.geotools.coverage.grid.GridCoverage2D;

/**
 * A coverage that still knows the raster it shows, so that files are written from that. A property would not do:
 * GeoTools passes those on to crops and other derived coverages.
 */
public final class RasterCoverage extends GridCoverage2D {
    private static final long serialVersionUID = 1L;

    private final transient Content content;

    /**
     * What a coverage shows.
     *
     * @param coastline for a chart of it; made on demand
     */
    public record Content(RasterRows cells, Optional<GridLabel> label, Supplier<Coastline> coastline) {
        public Content(Raster raster, Optional<GridLabel> label, Supplier<Coastline> coastline) {
            this(new RasterRows.Held(raster), label, coastline);
        }

        /** The bytes of heap that writing it takes: the raster and its image, or else a strip. */
        double bytes() {
            return cells.heapBytes() > 0
                    ? 2 * cells.heapBytes()
                    : DeflateTiffWriter.memory(cells.lattice(), cells.bands().size());
        }
    }

    RasterCoverage(GridCoverage2D image, Content content) {
        super(image.getName(), image);
        this.content = content;
    }

    /** Removes the temporary file of a grid that was too large for memory. It cannot be read after this. */
    public void release() {
        if (content.cells() instanceof SpooledRaster spooled) {
            spooled.close();
        }
    }

    @Override
    public synchronized boolean dispose(boolean force) {
        boolean disposed = super.dispose(force);
        if (disposed) {
            release();
        }
        return disposed;
    }

    /** The content of any coverage in longitude and latitude; that of another's is read from its image. */
    public static Content content(GridCoverage2D coverage) {
        return coverage instanceof RasterCoverage ours
                ? ours.content
                : new Content(Rasters.fromImage(coverage), Optional.empty(), Coastlines::bundled);
    }
}
