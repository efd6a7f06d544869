package org.cotidal.formats.observation.internal.gauge;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.cotidal.formats.table.JsonTable;
import org.jspecify.annotations.Nullable;

/**
 * NOAA's currents as the MHKiT toolkit saves them: the JSON objects {@code s}, {@code d} and {@code b}, for speed,
 * direction and bin, each keyed by milliseconds since 1970. MHKiT asks NOAA for cm/s and UTC.
 */
public final class MhkitTable implements AgencyTable {
    private static final Pattern START = Pattern.compile("\\s*\\{\\s*\"[sdb]\"\\s*:\\s*\\{\\s*\"\\d{12,13}\"");

    private final InputFile file;
    private final JsonNode tree;

    public MhkitTable(InputFile file, ReadOptions options) {
        this.file = file;
        tree = JsonTable.tree(file, options.encoding());
    }

    public static boolean recognizes(String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public String format() {
        return "NOAA CO-OPS currents, from MHKiT";
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> header() {
        return List.of("time (UTC+0)", "speed (cm/s)", "direction", "bin");
    }

    @Override
    public List<String> notes() {
        return tree.path("metadata").properties().stream()
                .map(member -> member.getKey() + ": " + member.getValue().asText())
                .toList();
    }

    @Override
    public Rows rows() {
        Iterator<String> keys = tree.path("s").fieldNames();
        return new Rows() {
            private String key = "";

            @Override
            public @Nullable List<String> next() {
                if (!keys.hasNext()) {
                    return null;
                }
                key = keys.next();
                String time = key.matches("\\d{1,15}")
                        ? Instant.ofEpochMilli(Long.parseLong(key)).toString()
                        : key;
                return List.of(time, cell("s"), cell("d"), tree.has("b") ? cell("b") : "1");
            }

            private String cell(String column) {
                JsonNode value = tree.path(column).path(key);
                return value.isNull() ? "" : value.asText().strip();
            }

            @Override
            public String place() {
                return "time " + key;
            }

            @Override
            public void close() {
                // The file was read whole.
            }
        };
    }
}
