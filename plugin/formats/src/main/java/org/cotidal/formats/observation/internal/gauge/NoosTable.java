package org.cotidal.formats.observation.internal.gauge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/**
 * The NOOS format of the North Sea's agencies and of Rijkswaterstaat's MATROOS: blocks of comments, each followed by
 * times and values. Its "Unit" names the quantity; water levels are in metres.
 */
public final class NoosTable extends LineTable {
    private static final Pattern FIELD =
            Pattern.compile("(?i)\\s*#\\s*(location|position|unit|timezone)\\s*:\\s*(.*?)\\s*");
    private static final Pattern DEGREES =
            Pattern.compile("\\(\\s*(-?\\d{1,3}(?:\\.\\d+)?)\\s*,\\s*(-?\\d\\d?(?:\\.\\d+)?)\\s*\\)");

    private final List<String> notes = new ArrayList<>();

    public NoosTable(InputFile file, ReadOptions options) {
        super(file, options);
        Set<String> positions = new HashSet<>();
        try (TextInput text = TextInput.open(file, options.encoding())) {
            for (String line = text.readLine(); line != null && positions.size() < 2; line = text.readLine()) {
                Matcher field = FIELD.matcher(line.contains("#") ? line : "");
                if (field.matches() && field.group(1).equalsIgnoreCase("position")) {
                    positions.add(field.group(2));
                }
            }
        }
        // Some positions are in the Dutch grid, and the notes can hold only one.
        Matcher degrees =
                DEGREES.matcher(positions.size() == 1 ? positions.iterator().next() : "");
        if (degrees.matches()) {
            notes.addAll(List.of("Longitude: " + degrees.group(1), "Latitude: " + degrees.group(2)));
        }
    }

    public static boolean recognizes(String start) {
        return start.stripLeading().startsWith("#")
                && Pattern.compile("(?im)^\\s*#\\s*(Unit\\s*:\\s*[a-z]+_?(level|height|velocity)|Analyse time\\s*:)")
                        .matcher(start)
                        .find()
                && Pattern.compile("(?m)^\\s*\\d{12}(\\d\\d)?[ \t]+\\S+[ \t]*$")
                        .matcher(start)
                        .find();
    }

    @Override
    public String format() {
        return "NOOS";
    }

    @Override
    public List<String> header() {
        return List.of("time", "time zone", "water level", "unit", "station", "quantity");
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    Parser parser() {
        Map<String, String> block = new HashMap<>();
        return (line, rows) -> {
            if (line.stripLeading().startsWith("#")) {
                Matcher field = FIELD.matcher(line);
                if (field.matches()) {
                    block.put(
                            field.group(1).toLowerCase(Locale.ROOT),
                            field.group(2).equals("None") ? "" : field.group(2));
                }
                return;
            }
            List<String> words = words(line);
            if (words.size() < 2) {
                throw expected("202401311200 1.2345");
            }
            String quantity = block.getOrDefault("unit", "waterlevel");
            rows.accept(List.of(
                    marked(words.get(0)),
                    block.getOrDefault("timezone", ""),
                    words.get(1),
                    quantity.startsWith("waterlevel") ? "m" : quantity.contains("velocity") ? "m/s" : quantity,
                    block.getOrDefault("location", ""),
                    quantity));
        };
    }
}
