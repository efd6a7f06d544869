package org.cotidal.processes;

import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.processes.internal.geotools.GeoTiffGrids;

/** Reads the inputs that name one grid file, in netCDF, GeoTIFF or GTX. */
final class GridInputs {
    static final GridFormat FORMATS = GridFormat.all(GeoTiffGrids::open);

    private GridInputs() {}

    /** Depths in metres, positive down, whichever way the file counts them. */
    static Field depths(Access access, String source, Progress progress) {
        return depths(access, source, Box.WORLD, progress);
    }

    /** The same in and around a box. */
    static Field depths(Access access, String source, Box box, Progress progress) {
        try (InputFiles files = access.files(source, progress);
                GridFile grids = FORMATS.require(files.single())) {
            return HeightGrids.depths(grids, box, progress);
        }
    }

    /** A sea surface, geoid or topography in metres, with the conventions that its file states. */
    static HeightGrids.Stated surface(Access access, String source, Progress progress) {
        try (InputFiles files = access.files(source, progress);
                GridFile grids = FORMATS.require(files.single())) {
            return HeightGrids.surface(grids, progress);
        }
    }
}
