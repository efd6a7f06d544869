package org.cotidal.formats.internal.vector;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.sqlite.JDBC;

/** Writes a layer as an OGC GeoPackage 1.2 with a spatial index. Its notes become the table's description. */
public final class GeoPackageWriter {
    private static final int SQLITE_FULL = 13;
    private static final int WHOLE_SECONDS = "2000-01-01T00:00:00Z".length();
    private static final int BATCH = 1 << 10;

    /** The first number that GDAL gives to a system outside EPSG's register. */
    private static final int OWN_SYSTEM = 100_000;

    private static final Pattern LINEAR = Pattern.compile("(MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION");

    /** A file that fails is thrown away, so it needs no journal. The tables are the standard's, word for word. */
    private static final String START = """
            PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -16000;
            PRAGMA application_id = 0x47504B47; PRAGMA user_version = 10200;
            CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
              organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
              description TEXT);
            INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
              ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
            CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
              identifier TEXT UNIQUE, description TEXT DEFAULT '',
              last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
              min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
            CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
              column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
              srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
              PRIMARY KEY (table_name, column_name));
            CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
              definition TEXT NOT NULL, scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name));
            """;

    private final Connection database;
    private final Layer layer;
    private final List<Field> fields;
    private final String table;
    private final String shape;
    private final int system;

    /** Which field is the key; -1 if the features are numbered instead. */
    private final int keyField;

    /** The names of the fields, then of the geometry, then of a key if no field is one. */
    private final List<String> columns;

    private final Envelope extent = new Envelope();
    private final Set<Ordinates> ordinates = new HashSet<>();
    private long count;

    private GeoPackageWriter(Connection database, Layer layer) {
        Schema schema = layer.schema();
        this.database = database;
        this.layer = layer;
        fields = schema.fields();
        // SQLite and GeoPackage keep some names for themselves.
        table = schema.name().replace('\0', '_').replaceFirst("(?i)^(?=$|sqlite_|gpkg_|rtree_)", "layer_");
        shape = LINEAR.matcher(schema.geometryType()).matches() ? schema.geometryType() : Schema.ANY;
        system = schema.crs().isWgs84()
                ? Crs.WGS84.epsg()
                : schema.crs().epsg() > 0 ? schema.crs().epsg() : OWN_SYSTEM;
        keyField = fields.stream().map(Field::type).toList().indexOf(Field.Type.KEY);
        columns =
                Names.distinctInAnyCase(Stream.concat(schema.names().stream(), Stream.of(schema.geometryName(), "fid"))
                        .limit(fields.size() + (keyField < 0 ? 2L : 1L))
                        .map(name -> name.replace('\0', '_'))
                        .toList());
    }

    /** Writes by way of a temporary file, as SQLite needs one. */
    public static void write(Layer layer, OutputStream out) throws IOException {
        Path file = Files.createTempFile("cotidal-result", ".gpkg");
        try {
            write(layer, file);
            Files.copy(file, out);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** Fills a file that is new or empty. After a failure it is the caller's to remove. */
    public static void write(Layer layer, Path file) throws IOException {
        try (Connection database = JDBC.createConnection("jdbc:sqlite:" + file.toUri(), new Properties());
                Statement start = database.createStatement()) {
            start.executeUpdate(START);
            database.setAutoCommit(false);
            new GeoPackageWriter(database, layer).write();
            database.commit();
        } catch (SQLException e) {
            throw new IOException(e.getErrorCode() == SQLITE_FULL ? "No space left on device" : e.getMessage(), e);
        }
    }

    private void write() throws SQLException {
        String geometry = columns.get(fields.size());
        String key = columns.get(keyField < 0 ? fields.size() + 1 : keyField);
        List<String> declared = new ArrayList<>(List.of(
                GeoPackageReader.quoted(key) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL",
                GeoPackageReader.quoted(geometry) + " " + shape));
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            if (i != keyField) {
                declared.add(GeoPackageReader.quoted(columns.get(i)) + " "
                        + (field.type() == Field.Type.UNKNOWN ? Field.Type.TEXT : field.type())
                        + (field.width() > 0 ? "(" + field.width() + ")" : ""));
            }
        }
        run("CREATE TABLE " + GeoPackageReader.quoted(table) + " (" + String.join(", ", declared) + ")");
        try (PackedIndex index = new PackedIndex(database, table, geometry, key);
                PreparedStatement insert = database.prepareStatement("INSERT INTO " + GeoPackageReader.quoted(table)
                        + " VALUES (?" + ",?".repeat(declared.size() - 1) + ")")) {
            layer.forEach(feature -> insert(feature, insert, index));
            insert.executeBatch();
            index.finish();
        }
        describe(geometry);
    }

    private void insert(Feature feature, PreparedStatement insert, PackedIndex index) throws SQLException {
        count++;
        long id = keyField >= 0 && feature.values().get(keyField) instanceof Long own ? own : count;
        Geometry geometry = feature.geometry();
        insert.setLong(1, id);
        insert.setBytes(2, geometry == null ? null : blob(geometry));
        for (int i = 0, column = 3; i < fields.size(); i++) {
            Object value = feature.values().get(i);
            if (fields.get(i).type() == Field.Type.DATETIME
                    && value instanceof String time
                    && time.length() == WHOLE_SECONDS
                    && time.endsWith("Z")) {
                // Without milliseconds, GDAL warns that the time does not conform.
                value = time.replace("Z", ".000Z");
            }
            boolean text =
                    value instanceof JsonNode || (value != null && fields.get(i).type() == Field.Type.TEXT);
            if (i != keyField) {
                insert.setObject(column++, text ? Field.text(value) : value);
            }
        }
        insert.addBatch();
        // A batch is held in memory.
        boolean large = (geometry != null && geometry.getNumPoints() > BATCH)
                || feature.values().stream().anyMatch(byte[].class::isInstance);
        if (large || count % BATCH == 0) {
            insert.executeBatch();
        }
        if (geometry != null && !geometry.isEmpty()) {
            extent.expandToInclude(geometry.getEnvelopeInternal());
            ordinates.add(Ordinates.of(geometry));
            index.add(id, geometry.getEnvelopeInternal());
        }
    }

    private byte[] blob(Geometry geometry) {
        byte[] wkb = Wkb.write(geometry);
        boolean boxed = !(geometry instanceof Point) && !geometry.isEmpty();
        ByteBuffer blob = ByteBuffer.allocate((boxed ? 40 : 8) + wkb.length).order(ByteOrder.LITTLE_ENDIAN);
        // The flags say: little-endian; with an envelope; empty.
        blob.put(new byte[] {'G', 'P', 0, (byte) (1 | (boxed ? 2 : 0) | (geometry.isEmpty() ? 16 : 0))})
                .putInt(system);
        if (boxed) {
            Envelope box = geometry.getEnvelopeInternal();
            blob.putDouble(box.getMinX())
                    .putDouble(box.getMaxX())
                    .putDouble(box.getMinY())
                    .putDouble(box.getMaxY());
        }
        return blob.put(wkb).array();
    }

    private void describe(String geometry) throws SQLException {
        for (Crs crs : List.of(
                Crs.WGS84,
                layer.schema().crs().isWgs84() ? Crs.WGS84 : layer.schema().crs())) {
            int id = crs.epsg() > 0 ? crs.epsg() : OWN_SYSTEM;
            run(
                    "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
                    crs.wkt().replaceFirst("(?s)[^\"]*\"([^\"]*).*", "$1"),
                    id,
                    crs.epsg() > 0 ? "EPSG" : "NONE",
                    id,
                    crs.wkt().isEmpty() ? "undefined" : crs.wkt());
        }
        run(
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id)"
                        + " VALUES (?, 'features', ?, ?, ?)",
                table,
                table,
                String.join(" ", layer.notes()),
                system);
        if (!extent.isNull()) {
            run(
                    "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
                    extent.getMinX(),
                    extent.getMinY(),
                    extent.getMaxX(),
                    extent.getMaxY());
        }
        run(
                "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, ?)",
                table,
                geometry,
                shape,
                system,
                presence(Ordinates::z),
                presence(Ordinates::m));
        run(
                "INSERT INTO gpkg_extensions VALUES (?, ?, 'gpkg_rtree_index',"
                        + " 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')",
                table,
                geometry);
    }

    /** 0 if no geometry has an ordinate, 1 if all do, and otherwise 2. */
    private int presence(Predicate<Ordinates> has) {
        return ordinates.stream().noneMatch(has) ? 0 : ordinates.stream().allMatch(has) ? 1 : 2;
    }

    private void run(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }
}
