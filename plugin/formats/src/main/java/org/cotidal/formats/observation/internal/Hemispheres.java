package org.cotidal.formats.observation.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.internal.Spellings;

/**
 * The column that gives the hemisphere of a latitude or a longitude.
 *
 * @param named whether its heading says so; if not, it may be a flag that only starts with such letters
 */
record Hemispheres(Column column, boolean latitude, boolean named) {
    private static final Pattern HEADING = Spellings.pattern("hemisphere");
    private static final Pattern NORTH = Pattern.compile("(?i)n(orth)?");
    private static final Pattern SOUTH = Pattern.compile("(?i)s(outh)?");
    private static final Pattern EAST = Pattern.compile("(?i)e(ast)?");
    private static final Pattern WEST = Pattern.compile("(?i)w(est)?");

    /** The column that holds only hemispheres, and is named so or follows that of the {@code degrees}. */
    static Optional<Hemispheres> of(Sheet sheet, Column degrees, boolean latitude) {
        return sheet.columns().stream()
                .map(column -> new Hemispheres(
                        column,
                        latitude,
                        HEADING.matcher(Heading.key(column.name())).matches()))
                .filter(found -> found.named || found.column.index() == degrees.index() + 1)
                .filter(found -> !sheet.sample(found.column).isEmpty()
                        && (found.named
                                ? sheet.sample(found.column).stream().anyMatch(found::isSide)
                                : sheet.sample(found.column).stream().allMatch(found::isSide)))
                .findFirst();
    }

    private boolean isSide(String cell) {
        return (latitude ? NORTH : EAST).matcher(cell).matches()
                || (latitude ? SOUTH : WEST).matcher(cell).matches();
    }

    boolean isNegative(List<String> row) {
        String cell = row.get(column.index());
        if (named && !isSide(cell) && !CellKind.isMissing(cell)) {
            throw new InputException(
                    "'" + column.name() + "' is '" + cell + "', which is not " + (latitude ? "N or S." : "E or W."));
        }
        return (latitude ? SOUTH : WEST).matcher(cell).matches();
    }
}
