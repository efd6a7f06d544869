package org.cotidal.formats.observation.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.Heading;

/**
 * A column of a table or a variable of a netCDF file.
 *
 * @param index its place among its fellows
 * @param key its name as {@link Role} matches it
 * @param standardName its CF standard name; empty when it has none
 * @param comment what the file says about it
 */
public record Column(int index, String name, String key, String standardName, String comment) {
    private static final int SHOWN = 40;

    /** The column that the user's {@code input} names: by its name, by its key, or by its number from 1. */
    public static Column named(String input, String name, List<Column> columns) {
        return find(name, columns)
                .orElseThrow(() ->
                        new InputException(input + " is '" + name + "', which is none of " + list(columns) + "."));
    }

    static Optional<Column> find(String name, List<Column> columns) {
        Stream<Predicate<Column>> ways = Stream.of(
                column -> column.name.equals(name),
                column -> column.name.equalsIgnoreCase(name) || column.name.endsWith("/" + name),
                column -> !column.key.isEmpty() && column.key.equals(Heading.key(name)),
                column -> name.equals(String.valueOf(column.index + 1)),
                // A message shows only the start of a long name.
                column -> name.length() >= SHOWN - 1 && column.name.startsWith(name));
        return ways.flatMap(way -> columns.stream().filter(way)).findFirst();
    }

    /** The first few names, for a message. */
    public static String list(List<Column> columns) {
        String names = columns.stream()
                .limit(12)
                .map(column ->
                        "'" + (column.name.length() > SHOWN ? column.name.substring(0, SHOWN) : column.name) + "'")
                .collect(Collectors.joining(", "));
        return columns.size() > 12 ? names + " and " + (columns.size() - 12) + " more" : names;
    }

    /** What the user gave as an input such as {@code heightColumn}. */
    public static Optional<String> given(ReadOptions options, String input) {
        return Optional.ofNullable(options.columns().get(input));
    }
}
