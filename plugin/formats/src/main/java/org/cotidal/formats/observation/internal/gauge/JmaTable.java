package org.cotidal.formats.observation.internal.gauge;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/**
 * The Japan Meteorological Agency's hourly heights and tide tables: a line a day, with 24 heights of three columns in
 * centimetres from 0:00 at UTC+9, then year, month, day and station in two each. A gap is 999 or blank. The high and low
 * waters after column 80 are not read.
 */
public final class JmaTable extends LineTable {
    private static final Pattern DAY =
            Pattern.compile("([- \\d]{0,72})([ \\d]\\d)([ \\d]\\d)([ \\d]\\d)([A-Z][A-Z\\d])(?:[- \\d]{56})?\\s*");

    private static final int WIDTH = 72;

    public JmaTable(InputFile file, ReadOptions options) {
        super(file, options);
    }

    public static boolean recognizes(String start) {
        String first = start.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
        return first.length() >= WIDTH + 6 && DAY.matcher(first).matches();
    }

    @Override
    public String format() {
        return "JMA hourly text";
    }

    @Override
    public List<String> header() {
        return List.of("time (yy-mm-dd, UTC+9)", "water level (cm)", "station");
    }

    @Override
    Parser parser() {
        // The agency's file names, such as hry193001TK.txt, hold the century that the lines lack.
        Matcher named =
                Pattern.compile("(?<!\\d)(1[89]|20)(\\d\\d)(\\d\\d)?(?!\\d)").matcher(file.fileName());
        String year = named.find() ? named.group(1) + named.group(2) : "";
        return (line, rows) -> {
            Matcher day = DAY.matcher(line);
            // An editor may have taken the blanks before the first height.
            if (!day.matches() || day.group(1).length() < WIDTH - 2) {
                throw new InputException(
                        "this is not 24 heights of three columns, then a date and a station. Correct or remove the line.");
            }
            String heights = " ".repeat(WIDTH - day.group(1).length()) + day.group(1);
            String shortYear = day.group(2).replace(' ', '0');
            String date = (year.endsWith(shortYear) ? year : shortYear)
                    + ("-" + day.group(3) + "-" + day.group(4)).replace(' ', '0');
            for (int hour = 0; hour < 24; hour++) {
                String height = heights.substring(3 * hour, 3 * hour + 3).strip();
                rows.accept(List.of(
                        date + (hour < 10 ? " 0" : " ") + hour + ":00",
                        height.equals("999") ? "" : height,
                        day.group(5)));
            }
        };
    }
}
