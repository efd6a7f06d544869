package org.cotidal.formats.observation.internal.gauge;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;

/**
 * A profiler's currents from NOAA's National Data Buoy Center: a line for each time, in UTC, with as many bins as gave
 * a reading. Each has its depth, the true direction toward which the water flows, and the speed in cm/s.
 */
public final class AdcpTable extends LineTable {
    private static final Pattern COLUMNS =
            Pattern.compile("(?m)^#?YY(YY)?\\s+MM\\s+DD\\s+hh\\s+mm\\s+DEP01\\s+DIR01\\s+SPD01");
    private static final int TIME = 5;

    public AdcpTable(InputFile file, ReadOptions options) {
        super(file, options);
    }

    public static boolean recognizes(String start) {
        return start.contains("DEP01") && COLUMNS.matcher(start).find();
    }

    @Override
    public String format() {
        return "NDBC profiler";
    }

    @Override
    public List<String> header() {
        return List.of("time (UTC+0)", "bin", "bin depth (m)", "direction", "speed (cm/s)");
    }

    /** Only the file's name tells the buoy, as in 44029.adcp and 44029a2021.txt. */
    @Override
    public List<String> notes() {
        Matcher buoy = Pattern.compile("(?<![a-z\\d])(\\d{5}|[a-z]{4}\\d)(a\\d{4})?\\.")
                .matcher(file.fileName());
        return buoy.find() ? List.of("station: " + buoy.group(1)) : List.of();
    }

    @Override
    Parser parser() {
        return (line, rows) -> {
            List<String> words = words(line);
            if (Character.isDigit(words.get(0).charAt(0))) {
                if (words.size() < TIME || (words.size() - TIME) % 3 != 0) {
                    throw expected("2024 01 31 12 00 2 190 24 10 210 16");
                }
                String time = String.join("-", words.subList(0, 3)) + " " + String.join(":", words.subList(3, TIME));
                for (int at = TIME, bin = 1; at < words.size(); at += 3, bin++) {
                    rows.accept(
                            List.of(time, String.valueOf(bin), words.get(at), words.get(at + 1), words.get(at + 2)));
                }
            }
        };
    }
}
