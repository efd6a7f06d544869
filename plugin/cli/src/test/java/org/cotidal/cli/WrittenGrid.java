package org.cotidal.cli;

import java.nio.file.Path;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.input.InputFile;
import org.cotidal.processes.internal.geotools.GeoTiffGrids;

/** Reads a grid file as the processes do. */
final class WrittenGrid {
    private WrittenGrid() {}

    static GridFile open(Path file) {
        return GridFormat.all(GeoTiffGrids::open).require(new InputFile(file.toString(), file));
    }

    /** The file's one grid of heights. */
    static Field heights(Path file) {
        try (GridFile grids = open(file)) {
            return HeightGrids.surface(grids, Progress.NONE).heights();
        }
    }
}
