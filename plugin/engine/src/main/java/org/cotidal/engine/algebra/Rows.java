package org.cotidal.engine.algebra;

import java.util.Arrays;

/** Sums of multiples of whole rows, in the one form of loop that the JIT compiler turns into vector instructions. */
public final class Rows {
    private Rows() {}

    /** Adds {@code weights[k]} times {@code rows[k]} to the target, for k below {@code count}. Rows may be longer. */
    public static void add(double[] target, double[] weights, double[][] rows, int count) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            addFour(target, weights, rows, k);
        }
        for (; k < count; k++) {
            add(target, weights[k], rows[k]);
        }
    }

    public static void add(double[] target, double weight, double[] row) {
        for (int j = 0; j < target.length; j++) {
            target[j] += weight * row[j];
        }
    }

    /** The sum of the products of the first {@code count} elements. */
    public static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** The matrix A'B, where A and B have the same number of rows. */
    public static double[][] transposedProduct(double[][] a, double[][] b) {
        int panel = 16;
        double[][] product = new double[a[0].length][b[0].length];
        double[] weights = new double[panel];
        for (int first = 0; first < a.length; first += panel) {
            double[][] rows = Arrays.copyOfRange(b, first, Math.min(a.length, first + panel));
            for (int i = 0; i < product.length; i++) {
                for (int k = 0; k < rows.length; k++) {
                    weights[k] = a[first + k][i];
                }
                add(product[i], weights, rows, rows.length);
            }
        }
        return product;
    }

    private static void addFour(double[] target, double[] weights, double[][] rows, int k) {
        double a = weights[k];
        double b = weights[k + 1];
        double c = weights[k + 2];
        double d = weights[k + 3];
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        for (int j = 0; j < target.length; j++) {
            target[j] += (a * r0[j] + b * r1[j]) + (c * r2[j] + d * r3[j]);
        }
    }
}
