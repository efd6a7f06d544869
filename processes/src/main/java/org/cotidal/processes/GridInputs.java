package org.cotidal.processes;

import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.grid.internal.DepthFiles;
import org.cotidal.formats.grid.internal.DepthOptions;
import org.cotidal.formats.grid.internal.DepthReader;
import org.cotidal.formats.grid.internal.DepthReader.Depths;
import org.cotidal.formats.grid.internal.MeanSurfaceGrid;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.processes.internal.geotools.GeoTiffGrids;
import org.cotidal.processes.internal.geotools.ReferenceSystems;
import org.jspecify.annotations.Nullable;

/** Reads the inputs that name grids: one file of a surface, or the files of a bathymetry. */
final class GridInputs {
    static final GridFormat FORMATS = GridFormat.all(GeoTiffGrids::open);

    private GridInputs() {}

    /** Depths to look up, in metres, positive down, whichever way the files count them. */
    static Field depths(Access access, String source, Progress progress) {
        try (DepthFiles files = depthFiles(access, source, progress)) {
            return new DepthReader(DepthOptions.NONE, ReferenceSystems::parse, Box.WORLD, progress).lookup(files);
        }
    }

    /** Depths for a mesh, in and around a box. */
    static Depths depths(Access access, String source, DepthOptions options, Box box, Progress progress) {
        try (DepthFiles files = depthFiles(access, source, progress)) {
            return new DepthReader(options, ReferenceSystems::parse, box, progress).read(files);
        }
    }

    /** The same from an upload, which has nothing beside it but what its archive holds. */
    static Depths depths(Access access, Upload upload, DepthOptions options, Box box, Progress progress) {
        try (DepthFiles files = new DepthFiles(
                access.files(upload.sentAs("bathymetryData"), progress),
                name -> Optional.empty(),
                GeoTiffGrids::open)) {
            return new DepthReader(options, ReferenceSystems::parse, box, progress).read(files);
        }
    }

    private static DepthFiles depthFiles(Access access, String source, Progress progress) {
        return new DepthFiles(access.files(source, progress), name -> beside(access, name), GeoTiffGrids::open);
    }

    /** A file that the caller could have named, if it is there. */
    private static Optional<InputFiles> beside(Access access, String name) {
        try {
            return Optional.of(access.files(name));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Mean sea level in an area and {@code margin} degrees round it. */
    static MeanSurfaceGrid meanSurface(Access access, String source, Box area, double margin, Progress progress) {
        try (InputFiles files = access.files(source, progress);
                GridFile grids = FORMATS.require(files.single())) {
            return MeanSurfaceGrid.read(grids, area, margin, progress);
        }
    }

    /** A sea surface, geoid or topography in metres, with the conventions that its file states. */
    static HeightGrids.Stated surface(Access access, String source, Progress progress) {
        try (InputFiles files = access.files(source, progress);
                GridFile grids = FORMATS.require(files.single())) {
            return HeightGrids.surface(grids, progress);
        }
    }

    /** A convention of a file, as it states it or an input gives it. The two may not differ. */
    static <T> T agreed(String input, String file, T stated, @Nullable T given, T unknown) {
        if (given != null && !stated.equals(unknown) && !stated.equals(given)) {
            throw new InputException(input + ": " + file + " states " + stated + ", not " + given
                    + ". Leave this input out; heights are converted.");
        }
        return given == null ? stated : given;
    }
}
