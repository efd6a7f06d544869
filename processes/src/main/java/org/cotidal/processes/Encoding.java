package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cotidal.processes.internal.geotools.GeoJson;
import org.cotidal.processes.internal.geotools.GridFiles;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * One way to write one type of result. The command line and the server both choose from {@link #ALL}, where a type's
 * first encoding is its default.
 */
public record Encoding<T>(Class<T> type, String mediaType, String extension, Writer<T> writer) {
    public static final List<Encoding<?>> ALL = List.of(
            new Encoding<>(Report.class, "application/json", "json", Report::write),
            new Encoding<>(Prediction.class, "application/json", "json", Prediction::writeJson),
            new Encoding<>(Prediction.class, "text/csv", "csv", Prediction::writeCsv),
            new Encoding<>(CoefficientFile.class, "text/plain", "dat", CoefficientFile::write),
            new Encoding<>(GridCoverage2D.class, "image/tiff", "tif", GridFiles::writeGeoTiff),
            new Encoding<>(GridCoverage2D.class, "application/x-netcdf", "nc", GridFiles::writeNetcdf),
            new Encoding<>(GridCoverage2D.class, "application/x-gtx", "gtx", GridFiles::writeGtx),
            new Encoding<>(SimpleFeatureCollection.class, "application/json", "geojson", GeoJson::write));

    /**
     * The type that a result is declared as. A server finds formats by type, so grids and features get subtypes that
     * no one else's process declares.
     */
    public static Class<?> declaredAs(Class<?> type) {
        return type == GridCoverage2D.class
                ? Grid.class
                : type == SimpleFeatureCollection.class ? Features.class : type;
    }

    /** Writes a result of this encoding's type, leaving the stream open. */
    public void write(Object result, OutputStream out) throws IOException {
        writer.write(type.cast(result), out);
    }

    /** Only ever declared: see {@link #declaredAs}. */
    interface Features extends SimpleFeatureCollection {}

    /** Only ever declared: see {@link #declaredAs}. */
    abstract static class Grid extends GridCoverage2D {
        private static final long serialVersionUID = 1L;

        Grid(GridCoverage2D coverage) {
            super("grid", coverage);
        }
    }

    /** Writes a value, leaving the stream open. */
    @FunctionalInterface
    public interface Writer<T> {
        void write(T value, OutputStream out) throws IOException;
    }
}
