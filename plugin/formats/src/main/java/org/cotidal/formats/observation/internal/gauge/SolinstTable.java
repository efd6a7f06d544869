package org.cotidal.formats.observation.internal.gauge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.internal.XmlInput;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/** The XML file (.xle) of Solinst's Leveloggers. Its first channel is the level, as a length or a pressure. */
public final class SolinstTable extends XmlTable {
    private final Map<String, String> fields = new HashMap<>();

    public SolinstTable(InputFile file, ReadOptions options) {
        super(file, options);
        try (XmlInput xml = open()) {
            while (xml.nextElement() && !xml.name().equals("Data")) {
                if (xml.name().matches("Location|Identification|Unit")) {
                    fields.putIfAbsent(xml.name(), xml.text());
                }
            }
        }
    }

    public static boolean recognizes(String start) {
        return start.stripLeading().startsWith("<") && start.contains("<Body_xle>");
    }

    @Override
    public String format() {
        return "Solinst XLE";
    }

    @Override
    public List<String> header() {
        return List.of(
                "date",
                "time",
                fields.getOrDefault("Identification", "level") + " (" + fields.getOrDefault("Unit", "") + ")");
    }

    @Override
    public List<String> notes() {
        return List.of("Station name: " + fields.getOrDefault("Location", ""));
    }

    @Override
    Parser parser() {
        Map<String, String> log = new HashMap<>();
        return xml -> {
            String name = xml.name();
            if (name.equals("Log")) {
                log.clear();
            } else if (name.equals("Date") || name.equals("Time")) {
                log.put(name, xml.text());
            } else if (name.equals("ch1")) {
                return List.of(log.getOrDefault("Date", ""), log.getOrDefault("Time", ""), xml.text());
            }
            return null;
        };
    }
}
