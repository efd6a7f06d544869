package org.cotidal.formats.observation.internal.gauge;

import java.util.List;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/**
 * The water column over a DART tsunameter, from NOAA's National Data Buoy Center: metres, UTC, newest first. Type 1 is
 * the regular 15-minute record; types 2 and 3, of a minute and 15 seconds, are sent during a tsunami or an earthquake.
 */
public final class DartTable extends LineTable {
    private static final Pattern COLUMNS =
            Pattern.compile("(?m)^#?YY(YY)?\\s+MM\\s+DD\\s+hh\\s+mm\\s+ss\\s+T\\s+HEIGHT");

    public DartTable(InputFile file, ReadOptions options) {
        super(file, options);
    }

    public static boolean recognizes(String start) {
        return start.contains("HEIGHT") && COLUMNS.matcher(start).find();
    }

    @Override
    public String format() {
        return "NDBC DART";
    }

    @Override
    public List<String> header() {
        return List.of("time (UTC+0)", "height (m)", "T", "flag");
    }

    @Override
    Parser parser() {
        return (line, rows) -> {
            List<String> words = words(line);
            if (Character.isDigit(words.get(0).charAt(0))) {
                if (words.size() != 8) {
                    throw expected("2024 01 31 12 00 00 1 5001.234");
                }
                String time = String.join("-", words.subList(0, 3)) + " " + String.join(":", words.subList(3, 6));
                rows.accept(List.of(
                        time, words.get(7), words.get(6), words.get(6).equals("1") ? "" : "rejected as event mode"));
            }
        };
    }
}
