package org.cotidal.formats.observation.internal.gauge;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;

/**
 * The tide tables of Land Information New Zealand: three lines of header, then a line a day with its day, weekday, month
 * and year, and its high and low waters as pairs of time and height. The third line gives the unit and says that times
 * are local, which leaves the zone to the user: the tables cover the Chatham Islands and Antarctica too.
 */
public final class LinzTable extends LineTable {
    private static final Pattern DAY = Pattern.compile("\\s*(\\d\\d?),[A-Za-z]{2,3},(\\d\\d?),(\\d{4}),(.*)");

    private static final int HEADER_LINES = 3;

    private final List<String> notes;

    public LinzTable(InputFile file, ReadOptions options) {
        super(file, options);
        notes = linesUntil(DAY.asMatchPredicate()).stream().limit(HEADER_LINES).toList();
    }

    public static boolean recognizes(String start) {
        return start.contains("\nBased on constituent set")
                && start.lines().skip(HEADER_LINES).limit(1).anyMatch(DAY.asMatchPredicate());
    }

    @Override
    public String format() {
        return "LINZ tide table";
    }

    @Override
    public List<String> header() {
        return List.of("time", "water level");
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    Parser parser() {
        return (line, rows) -> {
            if (notes.contains(line)) {
                return;
            }
            Matcher day = DAY.matcher(line);
            String[] pairs =
                    day.matches() ? day.group(4).strip().replaceFirst(",+$", "").split(",", -1) : new String[1];
            if (pairs.length % 2 != 0) {
                throw expected("1,Th,1,2026,05:47,3.1,11:51,0.9");
            }
            String date = day.group(3) + "-" + day.group(2) + "-" + day.group(1) + " ";
            for (int i = 0; i < pairs.length; i += 2) {
                rows.accept(List.of(date + pairs[i].strip(), pairs[i + 1].strip()));
            }
        };
    }
}
