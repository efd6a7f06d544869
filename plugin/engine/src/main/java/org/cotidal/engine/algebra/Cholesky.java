package org.cotidal.engine.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;

/**
 * The factorisation A = R'R of a symmetric positive definite matrix, with R upper triangular.
 *
 * <p>Written for speed where EJML's is too slow: every inner loop adds multiples of four whole rows to two others at
 * one index, which is the form that the JIT compiler turns into vector instructions, and large matrices are worked
 * in panels on the worker pool. Its tests compare it with EJML.
 */
public final class Cholesky {
    private static final int PANEL = 48;
    private static final int PARALLEL_SIZE = 400;

    /** A pivot below this share of its diagonal element is rounding error: the matrix is singular. */
    private static final double LEAST_PIVOT = 1e-14;

    private final double[][] upper;

    private Cholesky(double[][] upper) {
        this.upper = upper;
    }

    /** Factorises a square matrix in place, using its upper triangle; empty if it is not positive definite. */
    public static Optional<Cholesky> factor(double[][] matrix, Progress progress) {
        int size = matrix.length;
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, i -> matrix[i][i]);
        for (int first = 0; first < size; first += PANEL) {
            int from = first;
            int to = Math.min(size, first + PANEL);
            for (int i = from; i < to; i++) {
                if (i % 2 == 0) {
                    eliminate(matrix, matrix, from, i, i, Math.min(to, i + 2), i);
                } else {
                    eliminate(matrix, matrix, i - 1, i, i, i + 1, i);
                }
                if (!(matrix[i][i] > LEAST_PIVOT * diagonal[i])) {
                    return Optional.empty();
                }
                scale(matrix[i], i, 1 / Math.sqrt(matrix[i][i]));
            }
            blocks(to, size, progress, (start, end) -> eliminate(matrix, matrix, from, to, start, end, -1));
            progress.report(1 - Math.pow(1 - (double) to / size, 3), "Solving");
        }
        for (int i = 0; i < size; i++) {
            Arrays.fill(matrix[i], 0, i, 0);
        }
        return Optional.of(new Cholesky(matrix));
    }

    public int size() {
        return upper.length;
    }

    /** The rows of R. They are shared, not copied. */
    public double[][] upper() {
        return upper;
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < upper.length; i++) {
            sum += 2 * Math.log(upper[i][i]);
        }
        return sum;
    }

    /** The solution x of A x = b. */
    public double[] solve(double[] b) {
        double[] x = whiten(b);
        for (int i = x.length - 1; i >= 0; i--) {
            double[] row = upper[i];
            double sum = x[i];
            for (int j = i + 1; j < x.length; j++) {
                sum -= row[j] * x[j];
            }
            x[i] = sum / row[i];
        }
        return x;
    }

    /** The solution y of R'y = b, so that y'y is b' inverse(A) b. */
    public double[] whiten(double[] b) {
        double[] y = b.clone();
        for (int i = 0; i < y.length; i++) {
            y[i] /= upper[i][i];
            subtract(y, y[i], upper[i], i + 1);
        }
        return y;
    }

    /** Whitens every column of a matrix of {@link #size} rows, in place. Leading rows of zeros cost nothing. */
    public void whitenColumns(double[][] columns, Progress progress) {
        int size = upper.length;
        int zeros = 0;
        while (zeros < size && Arrays.stream(columns[zeros]).allMatch(value -> value == 0)) {
            zeros++;
        }
        for (int first = zeros - zeros % 2; first < size; first += PANEL) {
            int from = first;
            int to = Math.min(size, first + PANEL);
            for (int i = from; i < to; i++) {
                if (i % 2 == 0) {
                    eliminate(upper, columns, from, i, i, Math.min(to, i + 2), 0);
                } else {
                    eliminate(upper, columns, i - 1, i, i, i + 1, 0);
                }
                scale(columns[i], 0, 1 / upper[i][i]);
            }
            blocks(to, size, progress, (start, end) -> eliminate(upper, columns, from, to, start, end, 0));
        }
    }

    /** The inverse of A. */
    public double[][] inverse() {
        int size = upper.length;
        double[][] lower = new double[size][size];
        double[][] inverse = new double[size][size];
        for (int i = 0; i < size; i++) {
            lower[i][i] = 1;
        }
        whitenColumns(lower, Progress.NONE);
        for (int i = 0; i < size; i += 2) {
            eliminate(lower, lower, i, size, i, Math.min(size, i + 2), inverse, i);
        }
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                inverse[i][j] = -inverse[i][j];
                inverse[j][i] = inverse[i][j];
            }
        }
        return inverse;
    }

    private static void blocks(int from, int to, Progress progress, RowBlock work) {
        if (to - from < PARALLEL_SIZE) {
            work.run(from, to);
        } else {
            int count = (to - from + PANEL - 1) / PANEL;
            Workers.forEach(
                    count,
                    progress.silent(),
                    "",
                    block -> work.run(from + block * PANEL, Math.min(to, from + (block + 1) * PANEL)));
        }
    }

    private static void eliminate(
            double[][] weights, double[][] rows, int from, int to, int start, int end, int column) {
        eliminate(weights, rows, from, to, start, end, rows, column);
    }

    /**
     * For i from start to end, takes the sum over k, from {@code from} to {@code to}, of weights[k][i] rows[k] off
     * target[i]. Only the elements from {@code column} on are changed, or from the diagonal on if that is negative.
     */
    private static void eliminate(
            double[][] weights, double[][] rows, int from, int to, int start, int end, double[][] target, int column) {
        for (int i = start; i < end; i += 2) {
            int first = column < 0 ? i : column;
            int k = from;
            for (; i + 1 < end && k + 4 <= to; k += 4) {
                subtractFour(weights, rows, k, target, i, first);
            }
            for (; k < to; k++) {
                subtract(target[i], weights[k][i], rows[k], first);
                if (i + 1 < end) {
                    subtract(target[i + 1], weights[k][i + 1], rows[k], first);
                }
            }
        }
    }

    private static void subtractFour(double[][] weights, double[][] rows, int k, double[][] target, int i, int first) {
        double[] x = target[i];
        double[] y = target[i + 1];
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        subtractFour(x, weights[k][i], r0, weights[k + 1][i], r1, weights[k + 2][i], r2, weights[k + 3][i], r3, first);
        subtractFour(
                y,
                weights[k][i + 1],
                r0,
                weights[k + 1][i + 1],
                r1,
                weights[k + 2][i + 1],
                r2,
                weights[k + 3][i + 1],
                r3,
                first);
    }

    private static void subtractFour(
            double[] x,
            double a,
            double[] r0,
            double b,
            double[] r1,
            double c,
            double[] r2,
            double d,
            double[] r3,
            int first) {
        for (int j = first; j < x.length; j++) {
            x[j] -= (a * r0[j] + b * r1[j]) + (c * r2[j] + d * r3[j]);
        }
    }

    private static void subtract(double[] x, double weight, double[] row, int first) {
        for (int j = first; j < x.length; j++) {
            x[j] -= weight * row[j];
        }
    }

    private static void scale(double[] x, int first, double factor) {
        for (int j = first; j < x.length; j++) {
            x[j] *= factor;
        }
    }

    @FunctionalInterface
    private interface RowBlock {
        void run(int start, int end);
    }
}
