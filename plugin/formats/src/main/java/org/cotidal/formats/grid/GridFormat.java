package org.cotidal.formats.grid;

import java.util.List;
import java.util.Optional;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;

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

    /**
     * The files of one component of a model's currents. Their layers are waves of velocity or transport, named as those of
     * heights are; or else {@link GridFile#DEPTH}.
     */
    static GridFormat currents(boolean north) {
        return file ->
                NetcdfFile.recognizes(file) ? NetcdfGrids.currents(file, north) : OtisGrids.currents(file, north);
    }

    /** The file, opened, refusing one of another kind. */
    default GridFile require(InputFile file) {
        return open(file)
                .orElseThrow(
                        () -> file.error("this is not a grid in netCDF, GeoTIFF, GTX, OTIS's binary or GOT's text."));
    }
}
