package org.cotidal.geoserver;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DefaultTransaction;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Geometry;

/** Writes the GeoPackages of vector layers, each with one table in longitude and latitude. */
final class GeoPackages {
    static final String GEOMETRY = "geometry";

    private static final int SQLITE_FULL = 13;

    private GeoPackages() {}

    /** Fills a table. */
    @FunctionalInterface
    interface Rows {
        void writeTo(FeatureWriter<SimpleFeatureType, SimpleFeature> writer) throws IOException;
    }

    static Map<String, Serializable> connection(String database) {
        return Map.of("dbtype", "geopkg", "database", database);
    }

    /** A table that has only its geometry so far. */
    static SimpleFeatureTypeBuilder table(String name, Class<? extends Geometry> geometry) throws IOException {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName(name);
        type.add(GEOMETRY, geometry, lonLat());
        return type;
    }

    /** Styles and GML cannot name an attribute that starts with a digit, as those of 2N2 do. */
    static String column(String attribute) {
        return Character.isDigit(attribute.charAt(0)) ? "_" + attribute : attribute;
    }

    static void write(Path file, SimpleFeatureType table, Rows rows) throws IOException {
        DataStore store = DataStoreFinder.getDataStore(connection(file.toString()));
        if (store == null) {
            throw new IOException("this GeoServer cannot write a GeoPackage");
        }
        try (Transaction transaction = new DefaultTransaction()) {
            store.createSchema(table);
            try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
                    store.getFeatureWriterAppend(table.getTypeName(), transaction)) {
                rows.writeTo(writer);
            }
            transaction.commit();
        } catch (IOException e) {
            throw isFullDisk(e) ? new IOException("No space left on device", e) : e;
        } finally {
            store.dispose();
        }
    }

    /** GeoTools words every failure as "Error inserting features", and leaves the reason to its causes. */
    private static boolean isFullDisk(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql && sql.getErrorCode() == SQLITE_FULL) {
                return true;
            }
        }
        return false;
    }

    static CoordinateReferenceSystem lonLat() throws IOException {
        try {
            return CRS.decode("EPSG:4326", true);
        } catch (FactoryException e) {
            throw new IOException(e);
        }
    }
}
