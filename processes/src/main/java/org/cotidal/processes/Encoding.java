package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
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
            new Encoding<>(GridCoverage2D.class, "image/tiff", "tif", Coverages::writeGeoTiff),
            new Encoding<>(GridCoverage2D.class, "application/x-netcdf", "nc", Coverages::writeNetcdf),
            new Encoding<>(SimpleFeatureCollection.class, "application/json", "geojson", GeoJson::write));

    /** Writes a result of this encoding's type, leaving the stream open. */
    public void write(Object result, OutputStream out) throws IOException {
        writer.write(type.cast(result), out);
    }

    /** Writes a value, leaving the stream open. */
    @FunctionalInterface
    public interface Writer<T> {
        void write(T value, OutputStream out) throws IOException;
    }
}
