package org.cotidal.formats.observation.internal.gauge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/**
 * The text files of Van Essen's Divers (.mon) and Solinst's Leveloggers (.lev), which share a layout: sections in square
 * brackets name each channel and its unit, and [Data] has a count, then a date, a time and the channels in each line.
 */
public final class LoggerTable extends LineTable {
    private static final Pattern FIELD = Pattern.compile("\\s*(\\w[\\w ]*?)\\s*=\\s*(.*?)\\s*");

    private final List<String> header = new ArrayList<>(List.of("date", "time"));
    private final List<String> notes = new ArrayList<>();

    public LoggerTable(InputFile file, ReadOptions options) {
        super(file, options);
        Map<String, Map<String, String>> channels = new TreeMap<>();
        Map<String, String> section = new HashMap<>();
        for (String line : linesUntil(text -> text.strip().equals("[Data]"))) {
            Matcher field = FIELD.matcher(line);
            if (line.startsWith("[")) {
                // A channel is described twice; the second time is for these data.
                section = line.matches("\\[Channel \\d.*")
                        ? channels.computeIfAbsent(line.substring(9, 10), number -> new HashMap<>())
                        : new HashMap<>();
            } else if (field.matches()) {
                section.put(field.group(1), field.group(2));
                if (field.group(1).equals("Location")) {
                    notes.add("Station name: " + field.group(2));
                } else if (field.group(2).startsWith("UTC")) {
                    notes.add("Time zone: " + field.group(2));
                }
            }
        }
        for (Map<String, String> channel : channels.values()) {
            String unit = Stream.of("Unit", "Reference level", "Reference", "Range")
                    .map(key -> channel.getOrDefault(key, "").replaceFirst("^[-\\d.,\\s]+", ""))
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("");
            header.add(channel.getOrDefault("Identification", "") + (unit.isEmpty() ? "" : " (" + unit + ")"));
        }
    }

    public static boolean recognizes(String start) {
        return start.contains("[Channel 1") && start.contains("Identification") && !start.contains("Date/time");
    }

    @Override
    public String format() {
        return "Diver or Levelogger text";
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    Parser parser() {
        return new Parser() {
            private boolean inData;

            @Override
            public void parse(String line, Consumer<List<String>> rows) {
                List<String> words = words(line);
                if (!inData || !Character.isDigit(words.get(0).charAt(0))) {
                    inData |= words.get(0).equals("[Data]");
                } else if (words.size() == header.size()) {
                    rows.accept(words);
                } else if (words.size() > 1) {
                    throw expected("2024/01/31 12:00:00.0" + " 1.234".repeat(header.size() - 2));
                }
            }
        };
    }
}
