package org.cotidal.formats.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.Json;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * A JSON list of objects as a table, read as a stream: the file itself, or its member {@code features} or
 * {@code data}. A GeoJSON feature (RFC 7946) gives its properties, and its point as {@code lon} and {@code lat}.
 */
public final class JsonTable implements Table {
    private static final Set<String> LISTS = Set.of("features", "data", "predictions");
    private static final int MOST_COLUMNS = 5000;
    private static final ObjectReader READER = Json.MAPPER
            .reader()
            .withFeatures(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);

    private final InputFile file;
    private final @Nullable Charset encoding;
    private final List<String> notes = new ArrayList<>();
    private List<String> header = List.of();

    private JsonTable(InputFile file, @Nullable Charset encoding) {
        this.file = file;
        this.encoding = encoding;
    }

    /** The table in a JSON file; empty when it holds no such list. */
    public static Optional<Table> find(InputFile file, @Nullable Charset encoding) {
        JsonTable table = new JsonTable(file, encoding);
        Set<String> names = new LinkedHashSet<>();
        try (Cursor cursor = table.new Cursor()) {
            if (!cursor.findList(table.notes::add)) {
                return Optional.empty();
            }
            for (Map<String, String> row = cursor.object(); row != null; row = cursor.object()) {
                names.addAll(row.keySet());
                if (names.size() > MOST_COLUMNS) {
                    throw file.error("its objects have more than " + MOST_COLUMNS + " different members.");
                }
            }
        }
        table.header = List.copyOf(names);
        return Optional.of(table);
    }

    /** The whole of a JSON file that is small enough for the heap. */
    public static JsonNode tree(InputFile file, @Nullable Charset encoding) {
        Limit.checkMemory(40.0 * file.size(), file.name());
        try (Cursor cursor = new JsonTable(file, encoding).new Cursor()) {
            return cursor.parsing(parser -> {
                JsonNode tree = READER.readTree(parser);
                if (tree == null || parser.nextToken() != null) {
                    throw file.error("one JSON value was expected.");
                }
                return tree;
            });
        }
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> header() {
        return header;
    }

    /** The members of {@code metadata}, as "name: value". */
    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public Rows rows() {
        return new Cursor();
    }

    private interface Step<T> {
        T run(JsonParser parser) throws IOException;
    }

    private final class Cursor implements Rows {
        private final TextInput text = TextInput.open(file, encoding);
        private @Nullable JsonParser opened;
        private long count;

        <T> T parsing(Step<T> step) {
            try {
                if (opened == null) {
                    opened = READER.createParser(text.rest());
                }
                return step.run(opened);
            } catch (JsonProcessingException e) {
                String line = e.getLocation() == null
                        ? ""
                        : ", line " + e.getLocation().getLineNr();
                String cause = e.getOriginalMessage().replaceFirst("(?s)\\s*[(:].*", "");
                throw new InputException(file.name() + line + ": the JSON is damaged or cut short (" + cause + ").", e);
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }

        boolean findList(Consumer<String> notes) {
            return parsing(parser -> {
                if (parser.nextToken() == JsonToken.START_ARRAY) {
                    return true;
                }
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    if (parser.nextToken() == JsonToken.START_ARRAY && LISTS.contains(name)) {
                        return true;
                    } else if (name.equals("metadata")) {
                        members(READER.readTree(parser)).forEach((key, value) -> notes.accept(key + ": " + value));
                    } else {
                        parser.skipChildren();
                    }
                }
                return false;
            });
        }

        @Nullable
        Map<String, String> object() {
            if (parsing(parser -> parser.nextToken() == JsonToken.END_ARRAY)) {
                return null;
            }
            count++;
            JsonNode node = parsing(READER::readTree);
            if (!node.isObject()) {
                throw new InputException(file.name() + ", " + place() + ": an object with named members was expected.");
            }
            if (!node.has("geometry") || !node.has("properties")) {
                return members(node);
            }
            JsonNode geometry = node.path("geometry");
            Map<String, String> row = members(node.path("properties"));
            if (geometry.path("type").asText().equals("Point")) {
                row.keySet().removeIf(name -> name.matches("(?i)lon|lng|long|longitude|lat|latitude"));
                row.put("lon", geometry.path("coordinates").path(0).asText());
                row.put("lat", geometry.path("coordinates").path(1).asText());
            } else if (!geometry.isNull()) {
                throw new InputException(file.name() + ", " + place() + ": the geometry is not a point.");
            }
            return row;
        }

        @Override
        public @Nullable List<String> next() {
            if (opened == null) {
                findList(note -> {});
            }
            Map<String, String> row = object();
            return row == null
                    ? null
                    : header.stream().map(name -> row.getOrDefault(name, "")).toList();
        }

        @Override
        public String place() {
            return "item " + count;
        }

        @Override
        public void close() {
            text.close();
        }
    }

    private static Map<String, String> members(JsonNode object) {
        Map<String, String> members = new LinkedHashMap<>();
        object.properties()
                .forEach(member -> members.put(
                        member.getKey(),
                        member.getValue().isNull()
                                ? ""
                                : member.getValue().asText().trim()));
        return members;
    }
}
