package org.cotidal.formats.table.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** The regular expressions of {@code spellings.txt}, whose head explains its form. A new spelling is a line there. */
public final class Spellings {
    private static final Map<String, List<String>> RANKS = read();

    private Spellings() {}

    /** Every spelling of something, as one group that captures nothing. */
    public static String of(String name) {
        return group(ranks(name));
    }

    /** The same, compiled. */
    public static Pattern pattern(String name) {
        return Pattern.compile(of(name));
    }

    /** Its spellings by rank, the preferred first. */
    public static List<String> ranks(String name) {
        return List.copyOf(Objects.requireNonNull(RANKS.get(name), name));
    }

    static Set<String> names() {
        return Set.copyOf(RANKS.keySet());
    }

    private static String group(List<String> ranks) {
        return "(?:" + String.join("|", ranks) + ")";
    }

    private static Map<String, List<String>> read() {
        Map<String, List<String>> all = new HashMap<>();
        List<String> ranks = new ArrayList<>();
        for (String line : lines("spellings.txt")) {
            String text = line.startsWith(" ") ? line : line.substring(line.indexOf('=') + 1);
            for (int from = text.indexOf("${"); from >= 0; from = text.indexOf("${")) {
                String name = text.substring(from + 2, text.indexOf('}', from));
                text = text.replace("${" + name + "}", group(Objects.requireNonNull(all.get(name), name)));
            }
            if (line.startsWith(" ")) {
                ranks.set(ranks.size() - 1, String.join("|", ranks.get(ranks.size() - 1), text.strip()));
            } else {
                ranks = all.computeIfAbsent(line.substring(0, line.indexOf('=')).strip(), name -> new ArrayList<>());
                ranks.add(text.strip());
            }
        }
        return all;
    }

    /** The lines of a table beside this class, without blank ones and comments. */
    static List<String> lines(String resource) {
        try (InputStream in = Objects.requireNonNull(Spellings.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
