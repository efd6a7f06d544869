package org.cotidal.engine.algebra;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The eigenvalues of a symmetric matrix, and other vectors expressed in its eigenvectors.
 *
 * <p>Householder reduction, then QL with implicit shifts (Golub and Van Loan, Matrix Computations, 8.3). The
 * eigenvectors are never formed: each reflection and rotation is applied straight to whole rows of the caller's
 * vectors, in loops that the JIT compiler vectorises. Its tests compare it with EJML, and {@code samples/benchmark Eigen} its speed.
 */
public final class SymmetricEigen {
    /** An eigenvalue takes two or three sweeps, as the shifted iteration converges cubically. */
    private static final int MOST_SWEEPS = 60;

    /** A few units in the last place: an element this small beside its neighbours on the diagonal counts as zero. */
    private static final double ROUNDING = 1e-15;

    private SymmetricEigen() {}

    /**
     * For A = Q D Q', returns the diagonal of D from the largest down, and replaces {@code columns} by Q' times it.
     *
     * @param matrix A, both triangles; it is destroyed
     * @throws ArithmeticException if A is not finite, or the iteration does not converge
     */
    public static double[] diagonalise(double[][] matrix, double[][] columns) {
        int size = matrix.length;
        double[] diagonal = new double[size];
        double[] beside = new double[size];
        for (int k = 0; k < size; k++) {
            diagonal[k] = matrix[k][k];
            beside[k] = k + 2 < size ? reflect(matrix, columns, k) : k + 1 < size ? matrix[k][k + 1] : 0;
            if (!Double.isFinite(diagonal[k] + beside[k])) {
                throw new ArithmeticException("A matrix whose eigenvalues are needed is not finite.");
            }
        }
        for (int first = 0; first < size; first++) {
            for (int sweep = 0; ; sweep++) {
                int last = first;
                while (last + 1 < size
                        && Math.abs(beside[last])
                                > ROUNDING * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1]))) {
                    last++;
                }
                if (last == first) {
                    break;
                }
                if (sweep == MOST_SWEEPS) {
                    requireNegligible(beside[first], diagonal);
                    break;
                }
                sweep(diagonal, beside, columns, first, last);
            }
        }
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -diagonal[i]))
                .mapToInt(i -> i)
                .toArray();
        double[][] rows = columns.clone();
        Arrays.setAll(columns, i -> rows[order[i]]);
        return Arrays.stream(order).mapToDouble(i -> diagonal[i]).toArray();
    }

    /** Among eigenvalues that are themselves rounding errors, an element need only be small beside the largest. */
    private static void requireNegligible(double element, double[] diagonal) {
        if (!(Math.abs(element)
                <= ROUNDING * Arrays.stream(diagonal).map(Math::abs).max().orElse(0))) {
            throw new ArithmeticException("An eigenvalue did not converge in " + MOST_SWEEPS + " sweeps.");
        }
    }

    /** Clears row k beyond its neighbour of the diagonal, and returns that neighbour. */
    private static double reflect(double[][] matrix, double[][] columns, int k) {
        int size = matrix.length;
        int from = k + 1;
        double[] v = matrix[k];
        double norm = Math.sqrt(dot(v, v, from));
        if (norm == 0) {
            return 0;
        }
        double result = -Math.copySign(norm, v[from]);
        v[from] -= result;
        double scale = 2 / dot(v, v, from);
        double[] w = new double[size];
        double[] sum = new double[columns[k].length];
        for (int i = from; i < size; i++) {
            add(w, scale * v[i], matrix[i], from);
            add(sum, scale * v[i], columns[i], 0);
        }
        add(w, -scale * dot(w, v, from) / 2, v, from);
        for (int i = from; i < size; i++) {
            add(matrix[i], -v[i], w, -w[i], v, from);
            add(columns[i], -v[i], sum, 0);
        }
        return result;
    }

    /** One shifted QL step on the block from {@code first} to {@code last}. */
    private static void sweep(double[] diagonal, double[] beside, double[][] columns, int first, int last) {
        double gap = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
        double g = diagonal[last] - diagonal[first] + beside[first] / (gap + Math.copySign(Math.hypot(gap, 1), gap));
        double sin = 1;
        double cos = 1;
        double carry = 0;
        for (int i = last - 1; i >= first; i--) {
            double f = sin * beside[i];
            double b = cos * beside[i];
            double radius = Math.sqrt(f * f + g * g);
            beside[i + 1] = radius;
            if (radius == 0) {
                diagonal[i + 1] -= carry;
                beside[last] = 0;
                return;
            }
            sin = f / radius;
            cos = g / radius;
            g = diagonal[i + 1] - carry;
            double r = (diagonal[i] - g) * sin + 2 * cos * b;
            carry = sin * r;
            diagonal[i + 1] = g + carry;
            g = cos * r - b;
            rotate(columns[i], columns[i + 1], cos, sin);
        }
        diagonal[first] -= carry;
        beside[first] = g;
        beside[last] = 0;
    }

    private static void rotate(double[] x, double[] y, double cos, double sin) {
        for (int j = 0; j < x.length; j++) {
            double a = x[j];
            double b = y[j];
            x[j] = cos * a - sin * b;
            y[j] = sin * a + cos * b;
        }
    }

    private static double dot(double[] x, double[] y, int from) {
        double sum = 0;
        for (int j = from; j < x.length; j++) {
            sum += x[j] * y[j];
        }
        return sum;
    }

    private static void add(double[] x, double a, double[] y, int from) {
        for (int j = from; j < x.length; j++) {
            x[j] += a * y[j];
        }
    }

    private static void add(double[] x, double a, double[] y, double b, double[] z, int from) {
        for (int j = from; j < x.length; j++) {
            x[j] += a * y[j] + b * z[j];
        }
    }
}
