package org.cotidal.formats.internal.vector;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Envelope;

/**
 * A GeoPackage's spatial index. Inserting a million boxes into SQLite's R*-tree takes longer than all else, so its nodes
 * are packed by sort-tile-recursive (Leutenegger and others, 1997) and written to its own tables, whose layout the head of
 * SQLite's {@code rtree.c} gives. Leaves are packed a run of features at a time, to bound the memory.
 */
final class PackedIndex implements AutoCloseable {
    private static final int RUN = 1 << 17;
    private static final int ROOT = 1;

    /** Bytes of an entry: a number, and a box of floats. */
    private static final int ENTRY = 24;

    /** By the endings of their names, the standard's triggers, with which a GIS keeps the index up to date. */
    private static final Map<String, String> TRIGGERS = Map.of(
            "insert", "INSERT ON %1$s WHEN %5$s BEGIN %6$s END",
            "update1", "UPDATE OF %2$s ON %1$s WHEN OLD.%3$s = NEW.%3$s AND %5$s BEGIN %6$s END",
            "update2", "UPDATE OF %2$s ON %1$s WHEN OLD.%3$s = NEW.%3$s AND NOT %5$s BEGIN %4$s = OLD.%3$s; END",
            "update3", "UPDATE ON %1$s WHEN OLD.%3$s != NEW.%3$s AND %5$s BEGIN %4$s = OLD.%3$s; %6$s END",
            "update4", "UPDATE ON %1$s WHEN OLD.%3$s != NEW.%3$s AND NOT %5$s BEGIN %4$s IN (OLD.%3$s, NEW.%3$s); END",
            "delete", "DELETE ON %1$s WHEN OLD.%2$s NOT NULL BEGIN %4$s = OLD.%3$s; END");

    private final Statement statement;
    private final PreparedStatement nodes;
    private final PreparedStatement leafOf;
    private final PreparedStatement parentOf;
    private final List<String> triggers = new ArrayList<>();
    private final int nodeBytes;
    private final int capacity;
    private final List<Entry> run = new ArrayList<>();
    private final List<Entry> leaves = new ArrayList<>();
    private long lastNode = ROOT;

    /** A feature or a node, with its box. */
    private record Entry(long id, Envelope box) {}

    PackedIndex(Connection database, String table, String geometry, String key) throws SQLException {
        String name = "rtree_" + table + "_" + geometry;
        UnaryOperator<String> own = ending -> GeoPackageReader.quoted(name + ending);
        statement = database.createStatement();
        statement.execute("CREATE VIRTUAL TABLE " + own.apply("") + " USING rtree(id, minx, maxx, miny, maxy)");
        try (ResultSet root = statement.executeQuery("SELECT length(data) FROM " + own.apply("_node"))) {
            nodeBytes = root.getInt(1);
        }
        capacity = (nodeBytes - 4) / ENTRY;
        nodes = database.prepareStatement("INSERT OR REPLACE INTO " + own.apply("_node") + " VALUES (?, ?)");
        leafOf = database.prepareStatement("INSERT INTO " + own.apply("_rowid") + " VALUES (?, ?)");
        parentOf = database.prepareStatement("INSERT INTO " + own.apply("_parent") + " VALUES (?, ?)");
        String column = GeoPackageReader.quoted(geometry);
        String id = GeoPackageReader.quoted(key);
        TRIGGERS.forEach((ending, body) -> triggers.add("CREATE TRIGGER " + own.apply("_" + ending) + " AFTER "
                + body.formatted(
                        GeoPackageReader.quoted(table),
                        column,
                        id,
                        "DELETE FROM " + own.apply("") + " WHERE id",
                        "(NEW.%1$s NOT NULL AND NOT ST_IsEmpty(NEW.%1$s))".formatted(column),
                        "INSERT OR REPLACE INTO %s VALUES (NEW.%s, ST_MinX(%3$s), ST_MaxX(%3$s), ST_MinY(%3$s), ST_MaxY(%3$s));"
                                .formatted(own.apply(""), id, "NEW." + column))));
    }

    void add(long id, Envelope box) throws SQLException {
        if (run.size() == RUN) {
            leaves.addAll(pack(run, 0));
            run.clear();
        }
        run.add(new Entry(id, box));
    }

    /** After the last feature is in its table. */
    void finish() throws SQLException {
        List<Entry> level = run;
        int depth = 0;
        while (level.size() > capacity || !leaves.isEmpty()) {
            level = pack(level, depth++);
            level.addAll(leaves);
            leaves.clear();
        }
        write(ROOT, level, depth);
        for (String trigger : triggers) {
            statement.execute(trigger);
        }
    }

    /** Writes the nodes that hold some entries, and returns them. */
    private List<Entry> pack(List<Entry> entries, int depth) throws SQLException {
        int slice = capacity * (int) Math.ceil(Math.sqrt((double) entries.size() / capacity));
        entries.sort(Comparator.comparingDouble(entry -> entry.box.getMinX() + entry.box.getMaxX()));
        List<Entry> packed = new ArrayList<>();
        for (int from = 0; from < entries.size(); from += capacity) {
            if (from % slice == 0) {
                entries.subList(from, Math.min(entries.size(), from + slice))
                        .sort(Comparator.comparingDouble(entry -> entry.box.getMinY() + entry.box.getMaxY()));
            }
            packed.add(write(++lastNode, entries.subList(from, Math.min(entries.size(), from + capacity)), depth));
        }
        return packed;
    }

    private Entry write(long node, List<Entry> entries, int depth) throws SQLException {
        ByteBuffer data = ByteBuffer.allocate(nodeBytes)
                .putShort((short) (node == ROOT ? depth : 0))
                .putShort((short) entries.size());
        PreparedStatement owner = depth == 0 ? leafOf : parentOf;
        Envelope all = new Envelope();
        for (Entry entry : entries) {
            Envelope box = entry.box;
            all.expandToInclude(box);
            data.putLong(entry.id).putFloat(below(box.getMinX())).putFloat(-below(-box.getMaxX()));
            data.putFloat(below(box.getMinY())).putFloat(-below(-box.getMaxY()));
            owner.setLong(1, entry.id);
            owner.setLong(2, node);
            owner.addBatch();
        }
        owner.executeBatch();
        nodes.setLong(1, node);
        nodes.setBytes(2, data.array());
        nodes.executeUpdate();
        return new Entry(node, all);
    }

    private static float below(double value) {
        float near = (float) value;
        return near > value ? Math.nextDown(near) : near;
    }

    @Override
    public void close() throws SQLException {
        for (Statement open : List.of(statement, nodes, leafOf, parentOf)) {
            open.close();
        }
    }
}
