package org.cotidal.formats.observation.internal.gauge;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Measure;
import org.cotidal.formats.table.Heading;

/**
 * The unit values of the US Geological Survey's own database, an older RDB than {@link UsgsTable}'s. It holds one
 * series, whose parameter and unit only a comment names. Dates are 20240131 or 01/31/2024, and each time has its zone.
 */
public final class NwisTable extends LineTable {
    private static final String COLUMNS = "DATE\tTIME\tTZCD\tVALUE";
    private static final Pattern PARAMETER = Pattern.compile("# //PARAMETER .*LNAME=\"([^\"]*)\".*");
    private static final Pattern ROW = Pattern.compile(
            "(?:(\\d{8})|(\\d\\d)/(\\d\\d)/(\\d{4}))\\t(\\d\\d):?(\\d\\d):?(\\d\\d)\\t([^\\t]*)(?:\\t([^\\t]*).*)?");

    public NwisTable(InputFile file, ReadOptions options) {
        super(file, options);
    }

    public static boolean recognizes(String start) {
        return start.contains("TYPE=\"NWIS-I UNIT-VALUES\"") && start.lines().anyMatch(PARAMETER.asMatchPredicate());
    }

    @Override
    public String format() {
        return "USGS RDB";
    }

    @Override
    public List<String> header() {
        return List.of("datetime", "tz_cd", "water level", "unit", "parameter");
    }

    @Override
    Parser parser() {
        return new Parser() {
            private String description = "";
            private String unit = "";

            @Override
            public void parse(String line, Consumer<List<String>> rows) {
                Matcher row = ROW.matcher(line);
                if (row.matches()) {
                    String date = row.group(1) != null ? row.group(1) : row.group(4) + row.group(2) + row.group(3);
                    rows.accept(List.of(
                            marked(date + row.group(5) + row.group(6) + row.group(7)),
                            row.group(8).strip(),
                            row.group(9) == null ? "" : row.group(9).strip(),
                            unit,
                            description));
                } else if (line.startsWith("#")) {
                    Matcher parameter = PARAMETER.matcher(line);
                    if (parameter.matches()) {
                        description = parameter.group(1);
                        unit = unit(description);
                    }
                } else if (!line.startsWith(COLUMNS) && !line.matches("\\d+D\\t.*")) {
                    throw expected("20240131 120000 EST 1.23");
                }
            }
        };
    }

    private static String unit(String description) {
        if (!UsgsTable.isLevel(description)) {
            throw new InputException(
                    "its series is '" + description + "', not a water level. Get gage height, parameter 00065.");
        }
        return Measure.inHeading(Heading.of(description)).map(Measure::text).orElse(description);
    }
}
