package org.cotidal.engine.algebra;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.cotidal.engine.internal.statistics.Median;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * {@link SymmetricEigen} against EJML, on the job that it has in collocation: the eigenvalues of a patch's covariance
 * matrix, and a block of other columns in its eigenvectors. Times are the thread's CPU time, the two sides in turn.
 */
public final class EigenBenchmark {
    private static final int ROUNDS = 41;

    private EigenBenchmark() {}

    public static void main(String[] arguments) {
        // The clusters of a patch of waves and of levels; the columns of a calibration, and of a patch with its
        // targets.
        for (int[] job : new int[][] {{180, 24}, {180, 600}, {110, 2}, {110, 600}}) {
            measure(job[0], job[1]);
        }
    }

    private static void measure(int size, int width) {
        Random random = new Random(1);
        double[] x = random.doubles(size).toArray();
        double[] y = random.doubles(size).toArray();
        double[][] matrix = new double[size][size];
        double[][] columns = new double[size][];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double distance = Math.hypot(x[i] - x[j], y[i] - y[j]);
                matrix[i][j] = 1e4 + (1 + distance) * Math.exp(-distance);
            }
            columns[i] = random.doubles(width).toArray();
        }
        double[] ours = new double[ROUNDS];
        double[] ejml = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ours[round] = milliseconds(() -> SymmetricEigen.diagonalise(copy(matrix), copy(columns)));
            ejml[round] = milliseconds(() -> byEjml(new DMatrixRMaj(matrix), new DMatrixRMaj(columns)));
        }
        System.out.printf(
                Locale.ROOT,
                "%d x %d, %d columns: %.1f ms, EJML %.1f ms, ratio %.1f%n",
                size,
                size,
                width,
                Median.of(ours),
                Median.of(ejml),
                Median.of(ejml) / Median.of(ours));
    }

    private static void byEjml(DMatrixRMaj matrix, DMatrixRMaj columns) {
        int size = matrix.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(matrix)) {
            throw new AssertionError("EJML did not converge");
        }
        DMatrixRMaj vectors = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(eigen.getEigenVector(i).data, 0, vectors.data, i * size, size);
        }
        CommonOps_DDRM.mult(vectors, columns, null);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    private static double milliseconds(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
    }
}
