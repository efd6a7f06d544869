package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.List;

/**
 * The estimate of the mean, or of both parts of a wave, in spherical harmonics.
 *
 * @param parts the coefficients of the mean alone, or of the in-phase and then the quadrature part
 * @param covariance the covariance of a part's coefficients, averaged over the parts
 */
record Series(int degree, List<double[]> parts, double[][] covariance) {

    /** From coefficients of orthonormal functions, and their covariance for a variance factor of one. */
    static Series of(SeaFunctions functions, List<double[]> parts, double[][] cofactors, double varianceFactor) {
        double[][] covariance = functions.inHarmonics(cofactors);
        for (double[] row : covariance) {
            Arrays.setAll(row, j -> row[j] * varianceFactor);
        }
        return new Series(
                functions.degree(), parts.stream().map(functions::inHarmonics).toList(), covariance);
    }
}
