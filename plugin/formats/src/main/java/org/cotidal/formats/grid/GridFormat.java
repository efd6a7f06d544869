package org.cotidal.formats.grid;

import java.util.List;
import java.util.Optional;
import org.cotidal.formats.input.InputFile;

/** One kind of grid file. */
@FunctionalInterface
public interface GridFormat {
    /** The file, opened; empty if it is not of this kind. A damaged file of this kind is refused. */
    Optional<GridFile> open(InputFile file);

    /** netCDF, OTIS's binary, GTX and GOT's text, and GeoTIFF through the reader given, which needs GeoTools. */
    static GridFormat all(GridFormat geoTiff) {
        List<GridFormat> formats = List.of(NetcdfGrids::open, geoTiff, OtisGrids::open, GtxGrids::open, GotGrids::open);
        return file ->
                formats.stream().flatMap(format -> format.open(file).stream()).findFirst();
    }

    /** The file, opened, refusing one of another kind. */
    default GridFile require(InputFile file) {
        return open(file)
                .orElseThrow(
                        () -> file.error("this is not a grid in netCDF, GeoTIFF, GTX, OTIS's binary or GOT's text."));
    }
}
