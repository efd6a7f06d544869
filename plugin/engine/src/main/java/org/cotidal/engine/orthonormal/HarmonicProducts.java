package org.cotidal.engine.orthonormal;

import java.util.stream.IntStream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.numerics.GaussLegendre;

/**
 * Turns moments into the weighted sums of the products of two harmonics. A product of harmonics of degree L or less
 * is a series of degree 2L, so the moments to that degree hold all such sums. Read as the coefficients of a series,
 * the moments are a density whose mean with any product is the sum wanted; the mean is taken exactly, by
 * Gauss-Legendre quadrature in latitude and the product formulas in longitude. Thread-safe.
 */
final class HarmonicProducts {
    private final int degree;
    private final int[] slots;
    private final double[] weights;
    /** The latitude factor of each harmonic to twice the degree, at each latitude of the quadrature. */
    private final double[][] factors;

    HarmonicProducts(int degree) {
        this.degree = degree;
        int latitudes = 2 * degree + 1;
        GaussLegendre rule = GaussLegendre.of(latitudes);
        Harmonics harmonics = new Harmonics(2 * degree);
        slots = IntStream.range(0, harmonics.size()).map(Harmonics::slot).toArray();
        weights = new double[latitudes];
        factors = new double[harmonics.size()][latitudes];
        for (int g = 0; g < latitudes; g++) {
            weights[g] = rule.weights()[g] / 2;
            double[] row = harmonics.latitudeFactors(Math.toDegrees(rule.latitudes()[g]));
            for (int i = 0; i < row.length; i++) {
                factors[i][g] = row[i];
            }
        }
    }

    /** The symmetric matrix of the sums of products, from moments to at least twice the degree. */
    double[][] matrix(double[] moments) {
        double[][] means = new double[4 * degree + 1][weights.length];
        for (int i = 0; i < factors.length; i++) {
            Rows.add(means[slots[i]], slots[i] == 0 ? moments[i] : moments[i] / 2, factors[i]);
        }
        int size = Harmonics.count(degree);
        double[][] matrix = new double[size][size];
        double[][] kernels = new double[2 * degree + 1][weights.length];
        for (int i = 0; i < size; i++) {
            for (int slot = 0; slot < kernels.length; slot++) {
                kernel(means, i, slot, kernels[slot]);
            }
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Rows.dot(kernels[slots[j]], factors[j], weights.length);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /**
     * Writes, for each latitude, its weight times the mean round it of the density, harmonic i and the longitude
     * factor of a slot. {@code means} holds the same for the density and one longitude factor alone.
     */
    private void kernel(double[][] means, int i, int slot, double[] kernel) {
        boolean firstSine = Harmonics.isSine(slots[i]);
        boolean secondSine = Harmonics.isSine(slot);
        int sum = Harmonics.order(slots[i]) + Harmonics.order(slot);
        int difference = Harmonics.order(slots[i]) - Harmonics.order(slot);
        boolean mixed = firstSine != secondSine;
        double[] ofSum = means[mixed ? 2 * sum : Math.max(0, 2 * sum - 1)];
        double[] ofDifference = means[mixed ? 2 * Math.abs(difference) : Math.max(0, 2 * Math.abs(difference) - 1)];
        double sumSign = firstSine && secondSine ? -1 : 1;
        double differenceSign = mixed ? Integer.signum(firstSine ? difference : -difference) : 1;
        double[] factor = factors[i];
        for (int g = 0; g < kernel.length; g++) {
            kernel[g] = weights[g] * factor[g] * (sumSign * ofSum[g] + differenceSign * ofDifference[g]) / 2;
        }
    }
}
