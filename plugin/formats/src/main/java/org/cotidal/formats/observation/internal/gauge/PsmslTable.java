package org.cotidal.formats.observation.internal.gauge;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.jsoup.parser.Parser;

/**
 * The monthly and annual means of the Permanent Service for Mean Sea Level: year + (month - 0.5) / 12, millimetres,
 * missing days, and three octal digits of flags, of which the lowest bit asks for attention.
 */
public final class PsmslTable extends LineTable {
    private static final Pattern ROW =
            Pattern.compile("\\s*(\\d{4})([.,]\\d{1,4})?;\\s*(-?\\d+);\\s*(?:\\d\\d?|[NY]);\\s*[0-7]{2}([0-7])\\s*");

    public PsmslTable(InputFile file, ReadOptions options) {
        super(file, options);
    }

    public static boolean recognizes(String start) {
        return start.contains(";")
                && ROW.matcher(start.strip().lines().findFirst().orElse("")).matches();
    }

    @Override
    public String format() {
        return "PSMSL means";
    }

    @Override
    public List<String> header() {
        return List.of("time (UTC+0)", "water level (mm)", "flag");
    }

    @Override
    public List<String> warnings() {
        return List.of(
                "These are monthly or annual means: they hold mean sea level and the seasons, but no daily tide.");
    }

    @Override
    Parser parser() {
        return (line, rows) -> {
            Matcher row = ROW.matcher(line);
            if (!row.matches()) {
                throw expected("1990.0417;  7012; 0;000");
            }
            LocalDateTime start =
                    LocalDate.of(Integer.parseInt(row.group(1)), 1, 1).atStartOfDay();
            LocalDateTime end = start.plusYears(1);
            if (row.group(2) != null) {
                start = start.plusMonths(
                        (int) (12 * Double.parseDouble(row.group(2).replace(',', '.'))));
                end = start.plusMonths(1);
            }
            boolean attention = Integer.parseInt(row.group(4)) % 2 == 1;
            rows.accept(List.of(
                    start.plus(Duration.between(start, end).dividedBy(2)).toString(),
                    row.group(3),
                    attention ? "suspect" : ""));
        };
    }
}
