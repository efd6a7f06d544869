package org.cotidal.engine.internal.water;

import java.util.Arrays;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Simple kriging from some stations: the weights that best give a place's value from theirs. Thread-safe.
 *
 * <p>The stations' covariances are taken just as a place's will be, though that leaves them not quite symmetric. So at a
 * station its own weight is one, and the others' are zero.
 */
public final class Kriging {
    /** The share by which each station's variance is raised, so that two at one place are averaged. */
    private static final double NUGGET = 1e-5;

    private final double[][] inverse;

    /** The covariance of the place of one station with another station. */
    @FunctionalInterface
    public interface Covariances {
        double of(int place, int station);
    }

    public Kriging(int stations, Covariances covariances) {
        DMatrixRMaj matrix = new DMatrixRMaj(stations, stations);
        for (int i = 0; i < stations; i++) {
            for (int j = 0; j < stations; j++) {
                matrix.set(i, j, covariances.of(i, j) * (i == j ? 1 + NUGGET : 1));
            }
        }
        if (stations > 0 && !CommonOps_DDRM.invert(matrix)) {
            throw new IllegalStateException("The stations' covariances are singular");
        }
        inverse = new double[stations][stations];
        for (int i = 0; i < stations; i++) {
            System.arraycopy(matrix.data, i * stations, inverse[i], 0, stations);
        }
    }

    /** The factor of the covariances, made symmetric; empty unless they are positive definite. */
    static Optional<Cholesky> factor(int stations, Covariances covariances) {
        double[][] matrix = new double[stations][stations];
        for (int i = 0; i < stations; i++) {
            matrix[i][i] = covariances.of(i, i) * (1 + NUGGET);
            for (int j = i + 1; j < stations; j++) {
                matrix[i][j] = (covariances.of(i, j) + covariances.of(j, i)) / 2;
            }
        }
        return Cholesky.factor(matrix, Progress.NONE);
    }

    /** Minus twice the logarithm of the likelihood of the stations' values, but for a constant. */
    public static double misfit(double[] values, Covariances covariances) {
        return factor(values.length, covariances)
                .map(factor -> factor.logDeterminant() + Rows.dot(values, factor.solve(values), values.length))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Writes the weights for a place that has these covariances with the stations, and returns the variance explained. */
    public double weigh(double[] covariances, double[] weights) {
        Arrays.fill(weights, 0);
        Rows.add(weights, covariances, inverse, inverse.length);
        return Rows.dot(weights, covariances, inverse.length);
    }

    /** A station's value less what the others give for it. */
    public double withheld(int station, double[] values) {
        return Rows.dot(inverse[station], values, values.length) / inverse[station][station];
    }

    /** The standard error that the others would state for it. */
    public double withheldError(int station) {
        return Math.sqrt(1 / inverse[station][station]);
    }
}
