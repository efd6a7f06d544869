package org.cotidal.formats.observation.internal.constants;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Harmonic constants with a column for each wave and a row each for amplitudes and phases, turned into a table with a row
 * for each wave. Other columns, such as a station's name, may part several such pairs of rows.
 */
public record WaveColumns(String name, List<String> header, List<String> notes, List<List<String>> cells)
        implements Table {
    /** The table with a row for each wave; empty if the sheet has no column for each. */
    public static Optional<Table> of(Sheet sheet) {
        Optional<Column> labels = sheet.columns(CellKind.WORD).stream()
                .filter(column -> Stream.of(ConstantTable.AMPLITUDE, ConstantTable.PHASE)
                        .allMatch(role -> sheet.sample(column).stream().limit(6).anyMatch(cell -> key(cell)
                                .matches(role))))
                .findFirst();
        if (labels.isEmpty()) {
            if (sheet.sample().size() == 2
                    && sheet.column("m2").isPresent()
                    && sheet.column("s2|k1").isPresent()) {
                throw new InputException(
                        "its columns are waves, but its rows are not named. Begin one with 'amplitude (m)' and"
                                + " the other with 'phase'.");
            }
            return Optional.empty();
        }
        List<Column> waves = sheet.columns().stream()
                .filter(column -> StationBuilder.MEAN.matcher(column.name()).matches()
                        || Constituent.find(column.name()).isPresent()
                        || (sheet.kind(column) == CellKind.NUMBER
                                && column.name().matches("\\d?[A-Z(][A-Za-z\\d()]*\\d")))
                .toList();
        return waves.isEmpty() ? Optional.empty() : Optional.of(turned(sheet, labels.get(), waves));
    }

    private static String key(String label) {
        return Heading.of(label).key();
    }

    private static Table turned(Sheet sheet, Column labels, List<Column> waves) {
        List<Column> others = sheet.columns().stream()
                .filter(column -> !waves.contains(column) && !column.equals(labels))
                .toList();
        List<String> quantities = sheet.sample(labels).stream().distinct().toList();
        List<List<String>> cells = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        sheet.forEach(
                Map.of(),
                row -> {
                    String label = row.get(labels.index());
                    if (!quantities.contains(label)) {
                        throw new InputException("'" + label + "' is none of " + String.join(", ", quantities)
                                + ". Name the rows of every station alike.");
                    }
                    if (cells.isEmpty() || !seen.add(label)) {
                        seen.retainAll(Set.of(label));
                        seen.add(label);
                        Limit.checkMemory(60.0 * cells.size() * (1 + others.size() + quantities.size()), "This table");
                        for (Column wave : waves) {
                            List<String> turned = new ArrayList<>(Collections.nCopies(1 + quantities.size(), ""));
                            turned.set(0, wave.name());
                            others.forEach(column -> turned.add(row.get(column.index())));
                            cells.add(turned);
                        }
                    }
                    for (int i = 0; i < waves.size(); i++) {
                        cells.get(cells.size() - waves.size() + i)
                                .set(
                                        1 + quantities.indexOf(label),
                                        row.get(waves.get(i).index()));
                    }
                },
                () -> {});
        List<String> header = Stream.of(
                        List.of("constituent"),
                        quantities,
                        others.stream().map(Column::name).toList())
                .flatMap(List::stream)
                .toList();
        return new WaveColumns(sheet.table().name(), header, sheet.table().notes(), cells);
    }

    @Override
    public Rows rows() {
        return new Rows() {
            private int next;

            @Override
            public @Nullable List<String> next() {
                return next < cells.size() ? cells.get(next++) : null;
            }

            @Override
            public String place() {
                return "column " + cells.get(next - 1).get(0);
            }

            @Override
            public void close() {}
        };
    }
}
