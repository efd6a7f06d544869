package org.cotidal.formats.observation.internal.gauge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.Numbers;
import org.jsoup.parser.Parser;

/**
 * KISTERS' ZRXP, in which many river and coastal authorities exchange series: blocks of header lines, whose fields are a
 * keyword with its value run on, each followed by times and values in the order that LAYOUT gives. A block is known
 * by its station's name or number; or by its REXCHANGE or TSPATH, where it has neither or shares them with another series.
 */
public final class ZrxpTable extends LineTable {
    private static final Pattern SEPARATOR = Pattern.compile("\\|\\*\\||;\\*;");
    private static final Pattern FIELD =
            Pattern.compile("(TZ|CUNIT|RINVAL|SNAME|SANR|CNAME|LAYOUT|REXCHANGE|TSPATH)(.*)");

    /** The format's own default for a gap. */
    private static final String GAP = "-777";

    /** The series of each station, parameter and unit. */
    private final Map<List<String>, Set<String>> series = new HashMap<>();

    public ZrxpTable(InputFile file, ReadOptions options) {
        super(file, options);
        Block block = new Block();
        try (TextInput text = TextInput.open(file, options.encoding())) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                if (!line.isBlank() && !block.takeHeader(line.strip()) && block.open()) {
                    series.computeIfAbsent(block.subject(), unused -> new HashSet<>())
                            .add(block.series());
                }
            }
        }
    }

    /** The fields of the block under way. */
    private static final class Block {
        private final Map<String, String> fields = new HashMap<>();
        private boolean opened;

        /** Whether the line is one of a header. */
        boolean takeHeader(String line) {
            if (line.startsWith("#") && !line.startsWith("##")) {
                Map<String, String> stated = new HashMap<>();
                SEPARATOR
                        .splitAsStream(line.substring(1))
                        .map(field -> FIELD.matcher(field.strip()))
                        .filter(Matcher::matches)
                        .forEach(field ->
                                stated.put(field.group(1), field.group(2).strip()));
                // A file may state its zone once, before the first block. A block may have no values.
                if (opened || stated.keySet().stream().anyMatch(key -> !key.equals("TZ") && fields.containsKey(key))) {
                    fields.keySet().removeIf(key -> !key.equals("TZ"));
                }
                opened = false;
                fields.putAll(stated);
            }
            return line.startsWith("#");
        }

        /** Says that a value has come, and whether it is the block's first. */
        boolean open() {
            boolean first = !opened;
            opened = true;
            return first;
        }

        String field(String key, String otherwise) {
            String value = fields.getOrDefault(key, "");
            return value.isEmpty() ? otherwise : value;
        }

        String series() {
            return field("REXCHANGE", field("TSPATH", field("SANR", "")));
        }

        String station() {
            return field("SNAME", field("SANR", series()));
        }

        List<String> subject() {
            return List.of(station(), field("CNAME", ""), field("CUNIT", ""));
        }
    }

    public static boolean recognizes(String start) {
        return start.stripLeading().startsWith("#")
                && (start.contains("|*|") || start.contains(";*;") || start.contains("#REXCHANGE"));
    }

    @Override
    public String format() {
        return "ZRXP";
    }

    @Override
    public List<String> header() {
        return List.of("time", "time zone", "water level", "unit", "station", "parameter", "status");
    }

    @Override
    Parser parser() {
        return new Parser() {
            private final Block block = new Block();
            private String station = "";
            private List<String> layout = List.of();
            private double gap;

            @Override
            public void parse(String line, Consumer<List<String>> rows) {
                if (!block.takeHeader(line.strip())) {
                    rows.accept(row(words(line)));
                }
            }

            private List<String> row(List<String> words) {
                if (block.open()) {
                    boolean shared =
                            series.getOrDefault(block.subject(), Set.of()).size() > 1;
                    station = shared && !block.series().isEmpty() ? block.series() : block.station();
                    layout = words(block.field("LAYOUT", "timestamp value")
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[(),]", " "));
                    gap = Numbers.plain().parse(block.field("RINVAL", GAP));
                    if (!layout.contains("timestamp") || !layout.contains("value") || layout.contains("forecast")) {
                        throw new InputException(
                                "the block's LAYOUT is not that of one measured series. Export it as (timestamp,value).");
                    }
                }
                String time = cell(words, "timestamp");
                String value = cell(words, "value");
                if (time.length() < 8) {
                    throw expected("20240131120000 123");
                }
                return List.of(
                        marked(time),
                        block.field("TZ", ""),
                        Numbers.plain().parse(value.replace(',', '.')) == gap ? "" : value.replace(',', '.'),
                        block.field("CUNIT", ""),
                        station,
                        block.field("CNAME", ""),
                        cell(words, "status"));
            }

            private String cell(List<String> words, String name) {
                int index = layout.indexOf(name);
                return index >= 0 && index < words.size() ? words.get(index) : "";
            }
        };
    }
}
