package org.cotidal.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Which waves the heights can tell apart, judged on the cells' own sums, so that aliasing counts as well as the
 * record's length. Waves are taken in their given order; one is kept if, in the median cell, it leaves the variance of
 * every kept wave within {@link #MOST_INFLATION} times what it would be alone.
 */
public final class SeparableWaves {
    /** Reached by two waves that drift a sixth of a cycle apart over the record. */
    private static final double MOST_INFLATION = 12;

    private static final int SAMPLED_CELLS = 60;

    private final CellTable table;
    private final List<Cell> cells;
    private final List<Constituent> kept = new ArrayList<>();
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
        for (Constituent wave : sample.isEmpty() ? List.<Constituent>of() : table.waves()) {
            List<Constituent> trial =
                    Stream.concat(kept.stream(), Stream.of(wave)).toList();
            if (usual < 2 * trial.size() + 2 + CellFit.PRIOR_FREEDOM) {
                leftOut.put(wave, String.format(Locale.ROOT, "a cell has only about %.0f overflights", usual));
            } else if (inflation(trial) <= MOST_INFLATION) {
                kept.add(wave);
            } else {
                leftOut.put(wave, "these times cannot separate it from " + rival(wave));
            }
        }
    }

    public List<Constituent> kept() {
        return kept;
    }

    /** The other waves, each with the reason. */
    public Map<Constituent, String> leftOut() {
        return leftOut;
    }

    private String rival(Constituent wave) {
        if (inflation(List.of(wave)) > MOST_INFLATION) {
            return "the mean";
        }
        return Collections.max(kept, Comparator.comparingDouble(other -> inflation(List.of(other, wave))))
                .name();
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
