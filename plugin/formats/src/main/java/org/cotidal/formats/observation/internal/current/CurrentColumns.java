package org.cotidal.formats.observation.internal.current;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.currentmeter.CurrentRecord;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.table.internal.Spellings;

/**
 * The two columns or variables that give a current. They are told by their standard names, or by names in which every
 * word is known to suit a current, so that those of the wind, the waves or a ship are never taken.
 *
 * @param polar whether they are speed and direction, and not east and north
 * @param bin the number in their names, where a table has a pair for each bin
 */
record CurrentColumns(Column first, Column second, boolean polar, double bin) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,4}(\\.\\d+)?");
    private static final Pattern OF_WATER = Spellings.pattern("current.water");
    private static final Pattern WEATHER = Spellings.pattern("current.weather");
    private static final Pattern OF_OTHER = Pattern.compile("(?i)" + Spellings.of("current.not"));

    private enum Part {
        EAST("(surface_)?eastward_sea_water_velocity"),
        NORTH("(surface_)?northward_sea_water_velocity"),
        SPEED("sea_water_speed"),
        DIRECTION("direction_of_sea_water_velocity|sea_water_(velocity_)?(to|from)_direction");

        private final String standardNames;
        private final Pattern keys;

        Part(String standardNames) {
            this.standardNames = standardNames;
            keys = Spellings.pattern("current." + name().toLowerCase(Locale.ROOT));
        }

        String input() {
            return name().toLowerCase(Locale.ROOT) + "Column";
        }

        List<Column> among(List<Column> columns, ReadOptions options) {
            Optional<String> given = Column.given(options, input());
            if (given.isPresent()) {
                return List.of(Column.named(input(), given.get(), columns));
            }
            List<Column> standard = columns.stream()
                    .filter(column -> column.standardName().matches(standardNames))
                    .toList();
            List<Column> named = columns.stream()
                    .filter(column -> keys.matcher(column.key()).matches() && !isOther(column))
                    .toList();
            List<Column> telling =
                    named.stream().filter(CurrentColumns::saysWater).toList();
            return !standard.isEmpty() ? standard : telling.isEmpty() ? named : telling;
        }
    }

    /** A pair for each bin; east and north where the file has both kinds, unless the user names the others. */
    static List<CurrentColumns> find(List<Column> columns, ReadOptions options) {
        boolean polar = isGiven(options, Part.SPEED, Part.DIRECTION)
                || (!isGiven(options, Part.EAST, Part.NORTH)
                        && Stream.of(Part.EAST, Part.NORTH)
                                .anyMatch(part -> part.among(columns, options).isEmpty()));
        Part one = polar ? Part.SPEED : Part.EAST;
        Part other = polar ? Part.DIRECTION : Part.NORTH;
        List<Column> firsts = one.among(columns, options);
        List<Column> seconds = other.among(columns, options);
        String wayOn = "Name them as " + one.input() + " and " + other.input() + ".";
        if (firsts.isEmpty() || seconds.isEmpty()) {
            throw new InputException("no current was found among " + Column.list(columns) + ". Name its speed and"
                    + " direction as speedColumn and directionColumn, or its parts as eastColumn and northColumn.");
        } else if (firsts.size() == 1 && seconds.size() == 1) {
            return List.of(new CurrentColumns(firsts.get(0), seconds.get(0), polar, CurrentRecord.ONLY_BIN));
        }
        List<Double> numbers = firsts.stream().map(CurrentColumns::number).toList();
        List<Double> others = seconds.stream().map(CurrentColumns::number).toList();
        if (numbers.contains(Double.NaN)
                || Set.copyOf(numbers).size() < others.size()
                || !others.containsAll(numbers)
                || Set.copyOf(numbers).size() < numbers.size()) {
            throw new InputException("any of " + Column.list(firsts) + ", with " + Column.list(seconds)
                    + ", could be the current. " + wayOn);
        }
        return firsts.stream()
                .map(first ->
                        new CurrentColumns(first, seconds.get(others.indexOf(number(first))), polar, number(first)))
                .toList();
    }

    /** Refuses names that do not say whose current this is, where a wind may have them, as in NOAA's tables of wind. */
    void requireWater(List<Column> columns, List<String> notes, ReadOptions options) {
        String said = String.join(" ", notes).toLowerCase(Locale.ROOT);
        List<String> others = columns.stream()
                .filter(CurrentColumns::isOther)
                .map(Column::key)
                .toList();
        boolean windNamed =
                others.stream().anyMatch(key -> key.matches("(?!.*gust).*wind.*(sp|vel|geschw|snel).*|u?windu?"));
        boolean windy = columns.stream()
                        .anyMatch(column -> WEATHER.matcher(column.key()).matches())
                || (bin == CurrentRecord.ONLY_BIN && first.key().matches("u10m?"))
                || String.join(" ", columns.stream().map(Column::key).toList()).startsWith("t s d dr g")
                || (said.matches("(?s).*\\b(winds?|anemometer)\\b.*") && !said.matches("(?s).*(current|adcp).*"));
        if (windy
                && !windNamed
                && !saysWater(first)
                && first.standardName().isEmpty()
                && !isGiven(options, Part.values())) {
            throw new InputException(Column.list(List.of(first, second))
                    + " may be the wind's. If they are the water's," + " name them as "
                    + (polar ? "speedColumn and directionColumn." : "eastColumn and northColumn."));
        }
    }

    private static boolean isGiven(ReadOptions options, Part... parts) {
        return Arrays.stream(parts)
                .anyMatch(part -> Column.given(options, part.input()).isPresent());
    }

    private static boolean isOther(Column column) {
        return OF_OTHER.matcher(column.name() + " " + column.standardName() + " "
                        + column.comment().split("\\. ", 2)[0])
                .matches();
    }

    private static boolean saysWater(Column column) {
        return OF_WATER.matcher(column.key()).find();
    }

    private static double number(Column column) {
        Matcher digits = NUMBER.matcher(column.name());
        return digits.find() ? Double.parseDouble(digits.group()) : Double.NaN;
    }
}
