package org.cotidal.formats.observation.internal.gauge;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/**
 * The NTSLF format of the UK Tide Gauge Network, from the British Oceanographic Data Centre: metres, UTC, and a letter
 * after any height that is improbable (M), null (N) or interpolated (T).
 */
public final class BodcTable extends LineTable {
    private static final Pattern COLUMNS = Pattern.compile("(?m)^\\s*Cycle\\s+Date\\s+Time\\s+ASLV\\w+");
    private static final Pattern ROW = Pattern.compile(
            "\\s*\\d+\\)?\\s+(\\d{4}/\\d\\d/\\d\\d)\\s+(\\d\\d[:.]\\d\\d[:.]\\d\\d)([A-Z]?)\\s+(-?[\\d.,]+)([A-Z]?)(?:\\s.*|-.*)?");

    public BodcTable(InputFile file, ReadOptions options) {
        super(file, options);
    }

    public static boolean recognizes(String start) {
        return start.contains("ASLV") && COLUMNS.matcher(start).find();
    }

    @Override
    public String format() {
        return "BODC NTSLF";
    }

    @Override
    public List<String> header() {
        return List.of("time (UTC+0)", "water level (m)", "flag");
    }

    @Override
    public List<String> notes() {
        return linesUntil(line -> COLUMNS.matcher(line).find());
    }

    @Override
    Parser parser() {
        return (line, rows) -> {
            Matcher row = ROW.matcher(line);
            if (row.matches()) {
                String flags = row.group(3) + row.group(5);
                String flag = flags.isEmpty() ? "" : flags.matches("T+") ? "interpolated" : "improbable";
                boolean gap = flags.contains("N");
                rows.accept(List.of(
                        row.group(1) + " " + row.group(2).replace('.', ':'), gap ? "" : row.group(4), gap ? "" : flag));
            } else if (Character.isDigit(line.strip().charAt(0))) {
                throw expected("1) 2024/01/31 12:00:00 1.234");
            }
        };
    }
}
