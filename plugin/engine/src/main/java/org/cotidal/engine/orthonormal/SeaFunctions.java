package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Functions that are orthonormal over the observed sea: the spherical harmonics, turned by the inverse Cholesky
 * factor of their Gram matrix over it. Those of a lower degree come first, and do not depend on the later ones.
 */
final class SeaFunctions {
    private final int degree;
    private final HarmonicProducts products;
    private final Cholesky gram;
    /** Row i holds the harmonic coefficients of function i. */
    private final double[][] functions;

    private final double conditionNumber;

    private SeaFunctions(int degree, HarmonicProducts products, Cholesky gram, double conditionNumber) {
        this.degree = degree;
        this.products = products;
        this.gram = gram;
        this.conditionNumber = conditionNumber;
        functions = new double[gram.size()][gram.size()];
        for (int i = 0; i < functions.length; i++) {
            functions[i][i] = 1;
        }
        gram.whitenColumns(functions, Progress.NONE);
    }

    /** The functions for a sea with these moments, of weight one; empty if the harmonics are dependent over it. */
    static Optional<SeaFunctions> over(double[] moments, int degree, Progress progress) {
        HarmonicProducts products = new HarmonicProducts(degree);
        double[][] gram = products.matrix(moments);
        DMatrixRMaj copy = new DMatrixRMaj(gram);
        return Cholesky.factor(gram, progress.silent())
                .map(factor -> new SeaFunctions(degree, products, factor, conditionNumber(copy)));
    }

    private static double conditionNumber(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigenvalues = DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
        if (!eigenvalues.decompose(matrix)) {
            return Double.POSITIVE_INFINITY;
        }
        DoubleSummaryStatistics range = IntStream.range(0, eigenvalues.getNumberOfEigenvalues())
                .mapToDouble(i -> eigenvalues.getEigenvalue(i).real)
                .summaryStatistics();
        return range.getMin() > 0 ? range.getMax() / range.getMin() : Double.POSITIVE_INFINITY;
    }

    int degree() {
        return degree;
    }

    int size() {
        return functions.length;
    }

    /** The ratio of the Gram matrix's largest eigenvalue to its least. */
    double conditionNumber() {
        return conditionNumber;
    }

    /** The weighted sum of each function, from moments to at least the degree. */
    double[] sums(double[] moments) {
        return gram.whiten(Arrays.copyOf(moments, size()));
    }

    /** The weighted sums of the products of two functions, from moments to at least twice the degree. */
    double[][] productSums(double[] moments) {
        double[][] matrix = products.matrix(moments);
        gram.whitenColumns(matrix, Progress.NONE);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                double swap = matrix[i][j];
                matrix[i][j] = matrix[j][i];
                matrix[j][i] = swap;
            }
        }
        gram.whitenColumns(matrix, Progress.NONE);
        return matrix;
    }

    /** The harmonic coefficients of a series in these functions. */
    double[] inHarmonics(double[] coefficients) {
        double[] series = new double[size()];
        Rows.add(series, coefficients, functions, size());
        return series;
    }

    /** The covariance of the harmonic coefficients, from that of the coefficients of these functions. */
    double[][] inHarmonics(double[][] covariance) {
        return Rows.transposedProduct(Rows.transposedProduct(covariance, functions), functions);
    }
}
