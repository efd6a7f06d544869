package org.cotidal.formats.observation.internal.gauge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;

/**
 * The records of TASK, the Tidal Analysis Software Kit: 20 free lines, then in the Fortran format I7,I2,I5,I4,F7.3,5F8.2 a
 * count, a flag that is 0 for a good value, the year, the day of the year, decimal hours, and five channels. The first
 * channel is the observed level. The format states neither unit nor zone.
 */
public final class TaskTable extends LineTable {
    private static final int HEADER_LINES = 20;
    private static final int CHANNELS = 5;
    private static final Pattern VALUE = Pattern.compile("-?\\d*\\.\\d\\d(?:\\d+(?=\\s|$))?|\\*{8}");
    private static final Pattern ROW = Pattern.compile("\\s*(\\d+)\\s+(\\d)\\s+((?:1[789]|2[01])\\d\\d)\\s+(\\d{1,3})"
            + "\\s+(\\d{0,2}\\.\\d{3})((?:\\s*(?:" + VALUE + ")){1," + CHANNELS + "})\\s*");

    /** Hours: half of the last decimal, so that 0.167 is ten minutes. */
    private static final double ROUNDING = 0.000_501;

    private final List<String> notes;

    public TaskTable(InputFile file, ReadOptions options) {
        super(file, options);
        notes = linesUntil(ROW.asMatchPredicate()).stream()
                .filter(ROW.asMatchPredicate().negate())
                .toList();
    }

    /** A file whose header was shortened is known by its five channels. */
    public static boolean recognizes(String start) {
        List<String> lines = start.lines().limit(HEADER_LINES + 1L).toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher row = ROW.matcher(lines.get(i));
            if (row.matches()) {
                return i == HEADER_LINES || channels(row).size() == CHANNELS;
            }
        }
        return false;
    }

    private static List<String> channels(Matcher row) {
        return VALUE.matcher(row.group(6))
                .results()
                .map(value -> value.group().startsWith("*") ? "" : value.group())
                .toList();
    }

    @Override
    public String format() {
        return "TASK record";
    }

    /** The columns keep their numbers, by which the user may name another channel. */
    @Override
    public List<String> header() {
        return List.of(
                "count",
                "flag",
                "year",
                "day of year",
                "hour",
                "water level",
                "channel 7",
                "channel 8",
                "channel 9",
                "channel 10");
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    Parser parser() {
        return (line, rows) -> {
            Matcher row = ROW.matcher(line);
            if (!row.matches()) {
                if (notes.contains(line)) {
                    return;
                }
                throw expected("1 0 2024 61 12.000 123.45 0.00 0.00 0.00 0.00");
            }
            String flag = row.group(2).equals("0") ? "" : "bad";
            List<String> cells = new ArrayList<>(
                    List.of(row.group(1), flag, row.group(3), row.group(4), clock(Double.parseDouble(row.group(5)))));
            cells.addAll(channels(row));
            cells.addAll(Collections.nCopies(header().size() - cells.size(), ""));
            rows.accept(cells);
        };
    }

    private static String clock(double hours) {
        long minutes = Math.round(60 * hours);
        long seconds = Math.abs(minutes / 60.0 - hours) < ROUNDING ? 60 * minutes : Math.round(3600 * hours);
        return seconds / 3600 + ":" + twoDigits(seconds / 60 % 60) + ":" + twoDigits(seconds % 60);
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }
}
