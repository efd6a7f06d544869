package org.cotidal.engine.internal.cells;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;

/**
 * The constant offset of each mission from the one with the most heights, by least squares over the cells that
 * missions share. A mission that shares no cell gets none.
 *
 * <p>Every cell's own unknowns are eliminated (Helmert blocking). With N and x a cell's normal matrix and solution, and
 * w(i), s(i) and t(i) mission i's sums there of weights, weighted rows and weighted heights, the cell adds
 *
 * <pre>
 * matrix(i, j) += w(i) if i = j, less s(i)' N^-1 s(j)
 * right(i)     += t(i) - s(i)' x
 * </pre>
 */
final class MissionBiases {
    /** In units of one overflight's weight: just enough to give an unconnected mission a solution. */
    private static final double RIDGE = 1e-6;

    /** A weight far above that of any record, which holds the reference mission at zero. */
    private static final double FIXED = 1e12;

    private MissionBiases() {}

    /** Metres, by mission; empty when no cell is shared. */
    static Map<String, Double> of(CellTable table, IntFunction<CellFit> solver, Progress progress) {
        Map<String, Double> weights = new TreeMap<>();
        for (int index : table.indices()) {
            if (!table.cell(index).later.isEmpty()) {
                table.cell(index).missions().forEach((mission, sum) -> weights.merge(mission, sum[0], Double::sum));
            }
        }
        if (weights.isEmpty()) {
            return Map.of();
        }
        List<String> missions = List.copyOf(weights.keySet());
        Limit.UNKNOWNS.check(missions.size(), "The biases of the missions and gauges");
        double[][] matrix = new double[missions.size()][missions.size()];
        double[] right = new double[missions.size()];
        for (int index : table.indices()) {
            progress.checkCancelled();
            if (!table.cell(index).later.isEmpty()) {
                add(table.cell(index), solver.apply(index), missions, matrix, right);
            }
        }
        String anchor =
                Collections.max(missions, Comparator.comparingDouble(mission -> weights.getOrDefault(mission, 0.0)));
        for (int i = 0; i < right.length; i++) {
            matrix[i][i] += missions.get(i).equals(anchor) ? FIXED : RIDGE * weights.getOrDefault(missions.get(i), 1.0);
        }
        double[] solution = Cholesky.factor(matrix, Progress.NONE).orElseThrow().solve(right);
        Map<String, Double> biases = new TreeMap<>();
        for (int i = 0; i < solution.length; i++) {
            biases.put(missions.get(i), missions.get(i).equals(anchor) ? 0 : solution[i]);
        }
        return biases;
    }

    private static void add(Cell cell, CellFit fit, List<String> missions, double[][] matrix, double[] right) {
        Map<Integer, double[]> whitened = new TreeMap<>();
        cell.missions().forEach((mission, sum) -> {
            int i = Collections.binarySearch(missions, mission);
            whitened.put(i, fit.whiten(sum));
            matrix[i][i] += sum[0];
            right[i] += sum[cell.width - 1] - Rows.dot(sum, fit.coefficients(), cell.width - 1);
        });
        whitened.forEach(
                (i, first) -> whitened.forEach((j, second) -> matrix[i][j] -= Rows.dot(first, second, second.length)));
    }
}
