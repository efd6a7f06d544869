package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cotidal.formats.internal.vector.GeoPackageWriter;
import org.cotidal.formats.internal.vector.ShapefileWriter;
import org.cotidal.processes.internal.geotools.CollectionLayer;
import org.cotidal.processes.internal.geotools.GridFiles;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * One way to write one type of result. The command line and the server both choose from {@link #ALL}, where a type's
 * first encoding is its default.
 */
public record Encoding<T>(Class<T> type, String mediaType, String extension, Writer<T> writer) {
    private static final String GEOPACKAGE = "application/geopackage+sqlite3";

    /** That of a zipped shapefile. */
    private static final String SHAPEFILE = "application/zip";

    public static final List<Encoding<?>> ALL = List.of(
            new Encoding<>(Report.class, "application/json", "json", Report::write),
            new Encoding<>(Prediction.class, "application/json", "json", Prediction::writeJson),
            new Encoding<>(Prediction.class, "text/csv", "csv", Prediction::writeCsv),
            new Encoding<>(Prediction.class, "application/geo+json", "geojson", Prediction::writeGeoJson),
            new Encoding<>(
                    Prediction.class,
                    GEOPACKAGE,
                    "gpkg",
                    (result, out) -> result.writeLayer(GeoPackageWriter::write, out)),
            new Encoding<>(
                    Prediction.class,
                    SHAPEFILE,
                    "zip",
                    (result, out) -> result.writeLayer(ShapefileWriter::write, out)),
            new Encoding<>(CurrentConstants.class, "application/json", "json", CurrentConstants::writeJson),
            new Encoding<>(CurrentConstants.class, "text/csv", "csv", CurrentConstants::writeCsv),
            new Encoding<>(CoefficientFile.class, "text/plain", "dat", CoefficientFile::write),
            new Encoding<>(Loading.class, "application/json", "json", Loading::writeJson),
            new Encoding<>(Loading.class, "text/plain", "blq", Loading::writeBlq),
            new Encoding<>(GridCoverage2D.class, "image/tiff", "tif", GridFiles::writeGeoTiff),
            new Encoding<>(GridCoverage2D.class, "application/x-netcdf", "nc", GridFiles::writeNetcdf),
            new Encoding<>(GridCoverage2D.class, "application/x-gtx", "gtx", GridFiles::writeGtx),
            new Encoding<>(SimpleFeatureCollection.class, "application/json", "geojson", CollectionLayer::writeGeoJson),
            new Encoding<>(
                    SimpleFeatureCollection.class,
                    GEOPACKAGE,
                    "gpkg",
                    (result, out) -> GeoPackageWriter.write(new CollectionLayer(result), out)),
            new Encoding<>(
                    SimpleFeatureCollection.class,
                    SHAPEFILE,
                    "zip",
                    (result, out) -> ShapefileWriter.write(new CollectionLayer(result), out)));

    /** Whether this writes results that are declared as a type. A prediction is features too, but has encodings of its own. */
    public boolean suits(Class<?> declared) {
        return declared == type || declared == declaredAs(type);
    }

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
