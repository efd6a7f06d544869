package org.cotidal.formats.observation.internal.altimetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;

/**
 * Which corrections went into a product's height. Jason, Sentinel and Copernicus files spell the sum out in the
 * height's comment, naming each variable in brackets, so the file is asked rather than a table of products.
 */
final class Corrections {
    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([\\w/]+)");

    private final List<Column> columns;
    private final List<String> named = new ArrayList<>();

    Corrections(List<Column> columns, Optional<Column> height) {
        this.columns = columns;
        height.ifPresent(column -> collect(column.comment()));
        // Sentinel-6 names one variable that sums the rest.
        columns.stream()
                .filter(column -> column.key().endsWith("corrections") && isNamed(column))
                .toList()
                .forEach(column -> collect(column.comment()));
    }

    private void collect(String comment) {
        BRACKETED.matcher(comment).results().forEach(name -> named.add(name.group(1)));
    }

    private boolean isNamed(Column column) {
        return named.stream().anyMatch(name -> Role.variableKey(name).equals(column.key()));
    }

    /** The variable of this role that the comment names, stored or not. */
    Optional<String> name(Role role) {
        return named.stream()
                .filter(name -> role.matches(Role.variableKey(name)))
                .findFirst()
                .map(name -> name.substring(name.lastIndexOf('/') + 1));
    }

    /** The same, if it is stored. */
    Optional<Column> stored(Role role) {
        return columns.stream()
                .filter(column -> role.matches(column.key()) && isNamed(column))
                .findFirst();
    }

    /** Whether the comment names a variable of this role that the file does not store. */
    boolean lost(Role role) {
        return name(role).isPresent() && stored(role).isEmpty();
    }

    /** The one that was applied: the one named, or else the only one there is. */
    Optional<Column> applied(Role role) {
        List<Column> all = all(role);
        return name(role).isPresent() || all.size() != 1 ? stored(role) : Optional.of(all.get(0));
    }

    /** The one to apply: the one named, or else the best there is. */
    Optional<Column> preferred(Role role) {
        return stored(role).or(() -> role.first(columns));
    }

    List<Column> all(Role role) {
        return columns.stream().filter(column -> role.matches(column.key())).toList();
    }
}
