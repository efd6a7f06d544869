package org.cotidal.formats.observation.internal.gauge;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Measure;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.internal.Spellings;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * The tab-delimited RDB of the US Geological Survey. Comments describe each series, whose column is named for its number
 * and parameter code; a row of widths follows the names, and each time has its zone. Each site has a header of its own.
 */
public final class UsgsTable extends LineTable {
    /** Such as "#   66921   00065   Gage height, feet"; daily values have a statistic's code too. */
    private static final Pattern SERIES = Pattern.compile("\"?#\\s+(\\d+)\\s+(\\d{5})\\s+(?:(\\d{5})\\s+)?(\\D.*)");

    private static final Pattern LEVEL = Pattern.compile("(?i)" + Spellings.of("level.usgs"));

    private static final String FIRST_COLUMN = "agency_cd";

    private final String input;
    private final @Nullable String wanted;
    private final Set<String> warnings = new LinkedHashSet<>();

    public UsgsTable(InputFile file, ReadOptions options) {
        super(file, options);
        input = options.input("heightColumn");
        wanted = Column.given(options, "heightColumn").orElse(null);
    }

    public static boolean recognizes(String start) {
        // The comments on many sites may fill all of the start.
        return start.contains(FIRST_COLUMN)
                ? start.contains(FIRST_COLUMN + "\tsite_no\tdatetime")
                        && start.lines().anyMatch(SERIES.asMatchPredicate())
                : start.contains("waterdata.usgs.gov") && start.lines().allMatch(line -> line.startsWith("#"));
    }

    @Override
    public String format() {
        return "USGS RDB";
    }

    @Override
    public List<String> header() {
        return List.of(
                "datetime",
                "tz_cd",
                "station",
                Objects.requireNonNullElse(wanted, "water level"),
                "unit",
                "flag",
                "parameter");
    }

    @Override
    public List<String> warnings() {
        synchronized (warnings) {
            return List.copyOf(warnings);
        }
    }

    @Override
    Parser parser() {
        return new Parser() {
            private final Map<String, String> descriptions = new HashMap<>();
            private List<String> names = List.of();
            private String level = "";
            private String unit = "";

            @Override
            public void parse(String line, Consumer<List<String>> rows) {
                Matcher series = SERIES.matcher(line.startsWith("#") ? line : "");
                List<String> cells = Arrays.asList(line.split("\t", -1));
                if (series.matches()) {
                    String statistic = series.group(3) == null ? "" : "_" + series.group(3);
                    descriptions.put(
                            series.group(1) + "_" + series.group(2) + statistic,
                            series.group(4).strip());
                } else if (cells.get(0).equals(FIRST_COLUMN)) {
                    names = cells.stream().map(String::strip).toList();
                    level = choose(names, descriptions);
                    String description = descriptions.getOrDefault(level, "");
                    unit = Measure.inHeading(Heading.of(description))
                            .map(Measure::text)
                            .orElse(description);
                } else if (!line.startsWith("#") && !Character.isDigit(line.charAt(0))) {
                    if (names.isEmpty() || cells.size() < 3) {
                        throw expected("USGS 01234567 2024-01-31 12:00 EST 1.23 P");
                    }
                    // The level was beyond what the gauge can measure.
                    String codes = cell(cells, level + "_cd");
                    boolean beyond = codes.contains("<") || codes.contains(">");
                    rows.accept(List.of(
                            cell(cells, "datetime"),
                            cell(cells, "tz_cd"),
                            cell(cells, "site_no"),
                            cell(cells, level),
                            unit,
                            beyond ? "invalid" : "",
                            descriptions.getOrDefault(level, "")));
                }
            }

            private String cell(List<String> cells, String name) {
                int index = names.indexOf(name);
                return index >= 0 && index < cells.size() ? cells.get(index).strip() : "";
            }
        };
    }

    /** Whether a parameter is a water level with its tide. */
    static boolean isLevel(String description) {
        return LEVEL.matcher(description).find() && !description.contains("filtered");
    }

    /** The series that the user names, in full or by its parameter code; or else the first water level. */
    private String choose(List<String> names, Map<String, String> descriptions) {
        List<String> all = names.stream().filter(descriptions::containsKey).toList();
        List<String> levels = all.stream()
                .filter(name -> wanted == null
                        ? isLevel(descriptions.getOrDefault(name, ""))
                        : name.equals(wanted) || (name + "_").contains("_" + wanted + "_"))
                // A depth to water is the last resort.
                .sorted(Comparator.comparing(name -> descriptions
                        .getOrDefault(name, "")
                        .toLowerCase(Locale.ROOT)
                        .contains("depth")))
                .toList();
        Function<List<String>, String> listed = some -> some.stream()
                .limit(12)
                .map(name -> name + " (" + descriptions.get(name) + ")")
                .collect(Collectors.joining(", "));
        if (levels.isEmpty()) {
            throw new InputException((wanted == null ? "no series is a water level" : input + " is '" + wanted + "'")
                    + ", and the file has " + (all.isEmpty() ? "none" : listed.apply(all))
                    + ". Name one as " + input + ", or download gage height, parameter 00065.");
        } else if (levels.size() > 1) {
            synchronized (warnings) {
                warnings.add("Of " + listed.apply(levels) + ", the first was read. Name another as " + input + ".");
            }
        }
        return levels.get(0);
    }
}
