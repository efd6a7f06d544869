package org.cotidal.formats.observation.internal.gauge;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.Numbers;
import org.jsoup.parser.Parser;

/**
 * KISTERS' ZRXP, in which many river and coastal authorities exchange series: blocks of header lines, whose fields are a
 * keyword with its value run on, each followed by times and values in the order that LAYOUT gives.
 */
public final class ZrxpTable extends LineTable {
    private static final Pattern SEPARATOR = Pattern.compile("\\|\\*\\||;\\*;");
    private static final Pattern FIELD = Pattern.compile("(TZ|CUNIT|RINVAL|SNAME|SANR|CNAME|LAYOUT)(.*)");

    /** The format's own default for a gap. */
    private static final String GAP = "-777";

    public ZrxpTable(InputFile file, ReadOptions options) {
        super(file, options);
    }

    public static boolean recognizes(String start) {
        return start.stripLeading().startsWith("#") && (start.contains("|*|") || start.contains(";*;"));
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
            private final Map<String, String> block = new HashMap<>();
            private List<String> layout = List.of();
            private double gap;

            @Override
            public void parse(String line, Consumer<List<String>> rows) {
                String text = line.strip();
                if (!text.startsWith("#")) {
                    rows.accept(row(words(text)));
                } else if (!text.startsWith("##")) {
                    if (!layout.isEmpty()) {
                        // A file may state its zone once, before the first block.
                        block.keySet().removeIf(key -> !key.equals("TZ"));
                        layout = List.of();
                    }
                    SEPARATOR
                            .splitAsStream(text.substring(1))
                            .map(field -> FIELD.matcher(field.strip()))
                            .filter(Matcher::matches)
                            .forEach(field ->
                                    block.put(field.group(1), field.group(2).strip()));
                }
            }

            private List<String> row(List<String> words) {
                if (layout.isEmpty()) {
                    layout = words(block.getOrDefault("LAYOUT", "timestamp value")
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[(),]", " "));
                    gap = Numbers.plain().parse(block.getOrDefault("RINVAL", GAP));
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
                        block.getOrDefault("TZ", ""),
                        Numbers.plain().parse(value.replace(',', '.')) == gap ? "" : value.replace(',', '.'),
                        block.getOrDefault("CUNIT", ""),
                        block.getOrDefault("SNAME", block.getOrDefault("SANR", "")),
                        block.getOrDefault("CNAME", ""),
                        cell(words, "status"));
            }

            private String cell(List<String> words, String name) {
                int index = layout.indexOf(name);
                return index >= 0 && index < words.size() ? words.get(index) : "";
            }
        };
    }
}
