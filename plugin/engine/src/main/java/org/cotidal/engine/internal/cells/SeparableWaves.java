package org.cotidal.engine.internal.cells;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.selection.ForwardSelection;
import org.cotidal.engine.internal.selection.InflationLimits;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Which waves the heights can tell apart, judged on the cells' own sums, so that aliasing counts as well as the
 * record's length. Waves are taken in their given order; one is kept if, in the median cell, it leaves the variance of
 * every kept wave within {@link InflationLimits#CELLS} times what it would be alone.
 */
public final class SeparableWaves {
    /** Enough for a steady median: all cells of a mission see nearly the same times. */
    private static final int SAMPLED_CELLS = 60;

    private final CellTable table;
    private final List<Cell> cells;
    private final List<Constituent> kept;
    private final Map<Constituent, String> leftOut = new LinkedHashMap<>();

    public SeparableWaves(CellTable table) {
        this.table = table;
        List<Cell> sample =
                Arrays.stream(table.sample(SAMPLED_CELLS)).mapToObj(table::cell).toList();
        // Cells that a track only grazes say little about the record.
        double usual = sample.isEmpty()
                ? 0
                : Median.of(sample.stream()
                        .mapToDouble(cell -> (double) cell.overflights)
                        .toArray());
        cells = sample.stream()
                .filter(cell -> (double) cell.overflights >= usual)
                .toList();
        // A cell spends two overflights on its level, two on each wave, and needs some over to judge its own variance.
        int most = (int) Math.floor((usual - 2 - CellFit.PRIOR_FREEDOM) / 2);
        ForwardSelection selection = ForwardSelection.of(
                sample.isEmpty() ? List.of() : table.waves(), this::inflation, InflationLimits.CELLS, most);
        kept = selection.kept();
        selection
                .rejected()
                .forEach(rejection -> leftOut.put(
                        rejection.wave(),
                        switch (rejection.cause()) {
                            case NO_ROOM -> String.format(Locale.ROOT, "a cell has only about %.0f overflights", usual);
                            case MEAN -> "these times cannot separate it from the mean";
                            case ONE_WAVE, SEVERAL_WAVES ->
                                "these times cannot separate it from " + rejection.partner();
                        }));
    }

    public List<Constituent> kept() {
        return kept;
    }

    /** The other waves, each with the reason. */
    public Map<Constituent, String> leftOut() {
        return leftOut;
    }

    private double inflation(List<Constituent> waves) {
        int[] terms = IntStream.concat(
                        IntStream.of(0),
                        waves.stream()
                                .mapToInt(table.waves()::indexOf)
                                .flatMap(k -> IntStream.of(Cell.SHAPE + 2 * k, Cell.SHAPE + 2 * k + 1)))
                .toArray();
        return Median.of(
                cells.stream().mapToDouble(cell -> inflation(cell, terms)).toArray());
    }

    private static double inflation(Cell cell, int[] terms) {
        double[][] matrix = new double[terms.length][terms.length];
        for (int i = 0; i < terms.length; i++) {
            for (int j = i; j < terms.length; j++) {
                matrix[i][j] = 2 * Cell.element(cell.products, terms[i], terms[j]) / cell.products[0];
            }
        }
        return Cholesky.factor(matrix, Progress.NONE)
                .map(Cholesky::inverse)
                .map(inverse -> IntStream.range(1, terms.length)
                        .mapToDouble(i -> inverse[i][i])
                        .max()
                        .orElseThrow())
                .orElse(Double.POSITIVE_INFINITY);
    }
}
