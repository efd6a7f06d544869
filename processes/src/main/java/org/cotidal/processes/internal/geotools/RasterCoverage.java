package org.cotidal.processes.internal.geotools;

import java.util.Optional;
import java.util.function.Supplier;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.internal.coast.Coastlines;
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
    public record Content(Raster raster, Optional<GridLabel> label, Supplier<Coastline> coastline) {
        /** The bytes of heap that the raster and its image take. */
        double bytes() {
            return 2.0 * Float.BYTES * raster.bands().size() * raster.lattice().size();
        }
    }

    RasterCoverage(GridCoverage2D image, Content content) {
        super(image.getName(), image);
        this.content = content;
    }

    /** The content of any coverage in longitude and latitude; that of another's is read from its image. */
    public static Content content(GridCoverage2D coverage) {
        return coverage instanceof RasterCoverage ours
                ? ours.content
                : new Content(Rasters.fromImage(coverage), Optional.empty(), Coastlines::bundled);
    }
}
