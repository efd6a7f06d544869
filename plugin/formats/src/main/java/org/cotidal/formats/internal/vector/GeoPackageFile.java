package org.cotidal.formats.internal.vector;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.formats.input.InputFile;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.JDBC;

/** Reads the polygons of an OGC GeoPackage, through the SQLite driver that GeoServer has for its own. */
final class GeoPackageFile {
    private static final String LAYERS = """
            SELECT table_name, column_name, srs_id, organization, organization_coordsys_id, definition
            FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
            WHERE upper(geometry_type_name) NOT LIKE '%POINT' AND upper(geometry_type_name) NOT LIKE '%LINESTRING'
            ORDER BY table_name""";

    /** Bytes before a geometry's WKB, by the kind of envelope that its flags name. */
    private static final int[] HEADERS = {8, 40, 56, 56, 72};

    private GeoPackageFile() {}

    static List<VectorLayer> read(InputFile file, Progress progress) {
        Limit.checkMemory((double) VectorLayer.GROWTH * file.size(), file.name());
        // Immutable, so that no journal is made beside the file; but a program that has it open keeps its edits in one.
        String mode = Files.exists(Path.of(file.path() + "-wal")) ? "?mode=ro" : "?mode=ro&immutable=1";
        List<VectorLayer> layers = new ArrayList<>();
        try (Connection database =
                        JDBC.createConnection("jdbc:sqlite:" + file.path().toUri() + mode, new Properties());
                Statement query = database.createStatement();
                ResultSet layer = query.executeQuery(LAYERS)) {
            while (layer.next()) {
                String table = layer.getString(1);
                layers.add(new VectorLayer(
                        file, table, crs(layer), polygons(database, table, layer.getString(2), progress)));
            }
        } catch (SQLException e) {
            throw new InputException(file.name() + ": this is not a whole GeoPackage of features.", e);
        } catch (ParseException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new InputException(
                    file.name() + ": a geometry is damaged, or curved. 'ogr2ogr -nlt CONVERT_TO_LINEAR' straightens"
                            + " curves.",
                    e);
        } catch (LinkageError e) {
            throw new InputException(
                    file.name() + ": a GeoPackage needs SQLite's driver, sqlite-jdbc, which cannot be loaded here. Give"
                            + " a shapefile or GeoJSON.",
                    e);
        }
        return layers;
    }

    private static String crs(ResultSet layer) throws SQLException {
        String definition = layer.getString("definition");
        if ("EPSG".equalsIgnoreCase(layer.getString("organization"))) {
            return "EPSG:" + layer.getInt("organization_coordsys_id");
        }
        // The systems 0 and -1 stand for an unknown one.
        return layer.getInt("srs_id") <= 0 || definition == null || definition.equals("undefined") ? "" : definition;
    }

    private static List<Polygon> polygons(Connection database, String table, String column, Progress progress)
            throws SQLException, ParseException {
        List<Polygon> polygons = new ArrayList<>();
        WKBReader reader = new WKBReader(VectorLayer.FACTORY);
        try (Statement query = database.createStatement();
                ResultSet row = query.executeQuery("SELECT " + quoted(column) + " FROM " + quoted(table))) {
            while (row.next()) {
                progress.checkCancelled();
                byte[] blob = row.getBytes(1);
                if (blob != null) {
                    int start = HEADERS[(blob[3] >> 1) & 7];
                    polygons.addAll(LandPolygons.of(reader.read(Arrays.copyOfRange(blob, start, blob.length))));
                }
            }
        }
        return polygons;
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
