package org.cotidal.formats.internal.vector;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.JDBC;

/**
 * Reads a table of an OGC GeoPackage, through the SQLite driver that GeoServer has for its own. Views and computed
 * columns are not read, as they would run whatever SQL the file's maker chose.
 */
record GeoPackageReader(InputFile file, Schema schema) implements Layer {
    private static final String TABLES = "SELECT lower(name) FROM sqlite_master WHERE type = 'table' AND rootpage > 0";
    private static final String LAYERS = """
            SELECT table_name, column_name, geometry_type_name, g.srs_id, organization, organization_coordsys_id, definition
            FROM gpkg_contents LEFT JOIN gpkg_geometry_columns g USING (table_name)
            LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
            WHERE data_type IN ('features', 'attributes') ORDER BY table_name""";

    private static final Pattern WIDTH = Pattern.compile("\\((\\d{1,9})\\)");

    /** Bytes before a geometry's WKB, by the kind of envelope that its flags name. */
    private static final int[] HEADERS = {8, 40, 56, 56, 72};

    static List<Layer> layers(InputFile file) {
        List<Layer> layers = new ArrayList<>();
        try (Connection database = open(file);
                Statement query = database.createStatement()) {
            Set<String> tables = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            try (ResultSet table = query.executeQuery(TABLES)) {
                while (table.next()) {
                    tables.add(table.getString(1));
                }
            }
            if (!tables.containsAll(List.of("gpkg_contents", "gpkg_geometry_columns", "gpkg_spatial_ref_sys"))) {
                throw new SQLException("A table of the standard is missing");
            }
            try (ResultSet layer = query.executeQuery(LAYERS)) {
                while (layer.next()) {
                    if (tables.contains(text(layer, "table_name"))) {
                        layers.add(new GeoPackageReader(file, schema(database, layer)));
                    }
                }
            }
        } catch (SQLException e) {
            throw damaged(file, e);
        } catch (LinkageError e) {
            throw new InputException(
                    file.name() + ": a GeoPackage needs SQLite's driver, sqlite-jdbc, which cannot be loaded here. Give"
                            + " a shapefile or GeoJSON.",
                    e);
        }
        return layers;
    }

    private static Connection open(InputFile file) throws SQLException {
        // Immutable, so that no journal is made beside the file; but a program that has it open keeps its edits in one.
        String mode = Files.exists(Path.of(file.path() + "-wal")) ? "?mode=ro" : "?mode=ro&immutable=1";
        return JDBC.createConnection("jdbc:sqlite:" + file.path().toUri() + mode, new Properties());
    }

    private static InputException damaged(InputFile file, SQLException cause) {
        return new InputException(file.name() + ": this is not a whole GeoPackage of features.", cause);
    }

    private static String text(ResultSet row, String column) throws SQLException {
        return Objects.requireNonNullElse(row.getString(column), "");
    }

    private static Schema schema(Connection database, ResultSet layer) throws SQLException {
        String table = text(layer, "table_name");
        String geometry = text(layer, "column_name");
        String shape = "";
        List<Field> fields = new ArrayList<>();
        try (PreparedStatement query = database.prepareStatement(
                "SELECT name, upper(type), pk = 1 AND 1 = max(pk) OVER () FROM pragma_table_info(?) ORDER BY cid")) {
            query.setString(1, table);
            try (ResultSet column = query.executeQuery()) {
                while (column.next()) {
                    if (column.getString(1).equalsIgnoreCase(geometry)) {
                        shape = text(layer, "geometry_type_name").toUpperCase(Locale.ROOT);
                    } else {
                        fields.add(field(column.getString(1), column.getString(2), column.getBoolean(3)));
                    }
                }
            }
        }
        return new Schema(table, fields, shape.isEmpty() ? "geometry" : geometry, shape, crs(layer));
    }

    private static Field field(String name, String declared, boolean key) {
        if (key && declared.equals("INTEGER")) {
            return new Field(name, Field.Type.KEY, 0, true);
        }
        String word = declared.replaceFirst("\\s*\\(.*", "");
        Field.Type type =
                switch (word) {
                    case "TINYINT" -> Field.Type.SMALLINT;
                    case "INT", "BIGINT" -> Field.Type.INTEGER;
                    case "DOUBLE", "NUMERIC", "DECIMAL" -> Field.Type.REAL;
                    case "SMALLINT", "MEDIUMINT", "INTEGER", "FLOAT", "REAL", "BOOLEAN", "DATE", "DATETIME", "BLOB" ->
                        Field.Type.valueOf(word);
                    default -> Field.Type.TEXT;
                };
        Matcher width = WIDTH.matcher(declared);
        return new Field(
                name, type, type == Field.Type.TEXT && width.find() ? Integer.parseInt(width.group(1)) : 0, false);
    }

    private static Crs crs(ResultSet layer) throws SQLException {
        String wkt = text(layer, "definition").replaceFirst("(?i)^undefined$", "");
        if (text(layer, "organization").equalsIgnoreCase("EPSG")) {
            return new Crs("EPSG:" + layer.getInt("organization_coordsys_id"), wkt);
        }
        // The systems 0 and -1 stand for an unknown one, as does GDAL's own.
        return layer.getInt("srs_id") <= 0 || wkt.startsWith("LOCAL_CS[\"Undefined") ? Crs.UNSTATED : new Crs("", wkt);
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    @Override
    public Cursor features() {
        return new Selection();
    }

    private final class Selection implements Cursor {
        private final WKBReader wkb = new WKBReader(Feature.GEOMETRIES);
        private @Nullable Connection database;
        private @Nullable ResultSet row;
        private long count;

        @Override
        public @Nullable Feature next() {
            try {
                if (row == null) {
                    database = open(file);
                    String geometry = schema.geometryType().isEmpty() ? "NULL" : quoted(schema.geometryName());
                    row = database.createStatement()
                            .executeQuery(Stream.concat(
                                            Stream.of(geometry),
                                            schema.names().stream().map(GeoPackageReader::quoted))
                                    .collect(Collectors.joining(",", "SELECT ", " FROM " + quoted(schema.name()))));
                }
                return row.next() ? feature(row) : null;
            } catch (SQLException e) {
                throw damaged(file, e);
            }
        }

        private Feature feature(ResultSet columns) throws SQLException {
            count++;
            List<@Nullable Object> values = new ArrayList<>(schema.fields().size());
            for (Field field : schema.fields()) {
                Object value = columns.getObject(2 + values.size());
                if (value instanceof Integer whole) {
                    value = field.type() == Field.Type.BOOLEAN ? (Object) (whole != 0) : (Object) whole.longValue();
                }
                values.add(value);
            }
            byte[] blob = columns.getBytes(1);
            try {
                return new Feature(
                        blob == null
                                ? null
                                : wkb.read(Arrays.copyOfRange(blob, HEADERS[(blob[3] >> 1) & 7], blob.length)),
                        values);
            } catch (ParseException | IndexOutOfBoundsException | IllegalArgumentException | ClassCastException e) {
                throw new InputException(
                        file.name() + ", feature " + count + ": the geometry is damaged, or curved. 'ogr2ogr -nlt"
                                + " CONVERT_TO_LINEAR' straightens curves.",
                        e);
            }
        }

        @Override
        public void close() {
            try {
                if (database != null) {
                    database.close();
                }
            } catch (SQLException e) {
                throw damaged(file, e);
            }
        }
    }
}
