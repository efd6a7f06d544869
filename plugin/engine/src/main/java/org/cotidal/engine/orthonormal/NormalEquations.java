package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;

/**
 * The normal equations of a fit in orthonormal functions. The unknowns run through the functions for each term in
 * turn. A <em>group</em> is the terms that belong together: group 0 is the mean, and group k the two of wave k - 1.
 */
final class NormalEquations {
    private final int size;
    /** Only the blocks on and above the diagonal are filled. */
    private final double[][] matrix;

    private final double[] right;

    private NormalEquations(int size, double[][] matrix, double[] right) {
        this.size = size;
        this.matrix = matrix;
        this.right = right;
    }

    /** The equations for the mean and for the waves with these indices in the sums' list. */
    static NormalEquations of(HeightSums sums, List<Integer> waves, SeaFunctions functions, Progress progress) {
        int[] terms = terms(waves);
        int size = functions.size();
        double[][] matrix = new double[terms.length * size][terms.length * size];
        double[] right = new double[matrix.length];
        Workers.forEach(terms.length * terms.length, progress, "Forming the normal equations", pair -> {
            int a = pair / terms.length;
            int b = pair % terms.length;
            if (a == b) {
                System.arraycopy(functions.sums(sums.heightMoments(terms[a])), 0, right, a * size, size);
            }
            if (a <= b) {
                double[][] block = functions.productSums(sums.moments(terms[a], terms[b]));
                for (int i = 0; i < size; i++) {
                    System.arraycopy(block[i], 0, matrix[a * size + i], b * size, size);
                }
            }
        });
        return new NormalEquations(size, matrix, right);
    }

    /** A copy that holds the mean and some of these equations' waves, given by their rising indices. */
    NormalEquations select(List<Integer> waves) {
        int[] unknowns = Arrays.stream(terms(waves))
                .flatMap(term -> IntStream.range(term * size, (term + 1) * size))
                .toArray();
        double[][] rows = new double[unknowns.length][];
        Arrays.setAll(rows, i -> pick(matrix[unknowns[i]], unknowns));
        return new NormalEquations(size, rows, pick(right, unknowns));
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    private static int[] terms(List<Integer> waves) {
        return IntStream.concat(
                        IntStream.of(0), waves.stream().flatMapToInt(wave -> IntStream.of(2 * wave + 1, 2 * wave + 2)))
                .toArray();
    }

    /** Solves the equations, using them up; empty if they are singular. */
    Optional<Solution> solve(Progress progress) {
        int terms = matrix.length / size;
        double[][][] alone = new double[terms / 2 + 1][size][size];
        for (int term = 0; term < terms; term++) {
            for (int i = 0; i < size; i++) {
                double[] row = Arrays.copyOfRange(matrix[term * size + i], term * size, (term + 1) * size);
                Rows.add(alone[(term + 1) / 2][i], term == 0 ? 1 : 0.5, row);
            }
        }
        return Cholesky.factor(matrix, progress.part(0, 0.45)).map(factor -> {
            double[] unknowns = factor.solve(right);
            List<double[][]> blocks = Workers.map(
                    terms,
                    progress.part(0.45, 1),
                    "Finding the covariance",
                    term -> inverseBlock(factor, term, progress));
            List<Group> groups = IntStream.range(0, alone.length)
                    .mapToObj(group -> group(group, unknowns, blocks, alone[group]))
                    .toList();
            return new Solution(
                    groups,
                    IntStream.range(0, right.length)
                            .mapToDouble(i -> right[i] * unknowns[i])
                            .sum());
        });
    }

    /** The diagonal block of the inverse matrix for one term. */
    private double[][] inverseBlock(Cholesky factor, int term, Progress progress) {
        double[][] columns = new double[matrix.length][size];
        for (int i = 0; i < size; i++) {
            columns[term * size + i][i] = 1;
        }
        factor.whitenColumns(columns, progress.silent());
        double[][] filled = Arrays.copyOfRange(columns, term * size, columns.length);
        return Rows.transposedProduct(filled, filled);
    }

    private Group group(int group, double[] unknowns, List<double[][]> blocks, double[][] alone) {
        List<Integer> terms = group == 0 ? List.of(0) : List.of(2 * group - 1, 2 * group);
        double[][] cofactors = new double[size][size];
        double trace = 0;
        for (int i = 0; i < size; i++) {
            for (int term : terms) {
                Rows.add(cofactors[i], 1.0 / terms.size(), blocks.get(term)[i]);
            }
            for (int j = 0; j < size; j++) {
                trace += cofactors[i][j] * alone[i][j];
            }
        }
        List<double[]> parts = terms.stream()
                .map(term -> Arrays.copyOfRange(unknowns, term * size, (term + 1) * size))
                .toList();
        return new Group(parts, cofactors, trace / size);
    }

    /**
     * The estimate of one group.
     *
     * @param cofactors the covariance of a part's coefficients for a variance factor of one, averaged over the parts
     * @param inflation how many times larger the variance is than if no term resembled another at the times observed
     */
    record Group(List<double[]> parts, double[][] cofactors, double inflation) {}

    /**
     * The solved equations.
     *
     * @param explained what the fit takes off the weighted sum of the squared heights
     */
    record Solution(List<Group> groups, double explained) {
        double inflation() {
            return groups.stream().mapToDouble(Group::inflation).max().orElseThrow();
        }
    }
}
