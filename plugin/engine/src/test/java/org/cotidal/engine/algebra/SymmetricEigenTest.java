package org.cotidal.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class SymmetricEigenTest {
    @Test
    void aMatrixThatIsNotFiniteIsRefused() {
        double[][] matrix = {{1, 0, 0}, {0, 2, Double.NaN}, {0, Double.NaN, 3}};
        assertThatThrownBy(() -> SymmetricEigen.diagonalise(matrix, new double[3][1]))
                .isInstanceOf(ArithmeticException.class);
    }

    private static double[][] rows(DMatrixRMaj matrix) {
        return IntStream.range(0, matrix.numRows)
                .mapToObj(i -> Arrays.copyOfRange(matrix.data, i * matrix.numCols, (i + 1) * matrix.numCols))
                .toArray(double[][]::new);
    }

    @Property(seed = "3", tries = 40)
    void findsTheEigenvaluesThatEjmlBuiltAMatrixFrom(@ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
        // Falling by decades, as a covariance's do, and with repeats.
        double[] expected = IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(10, -Math.floor(i / 3.0)))
                .toArray();
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(size, new Random(seed), expected);
        double[][] vectors = rows(CommonOps_DDRM.identity(size));

        assertThat(SymmetricEigen.diagonalise(rows(matrix), vectors)).containsExactly(expected, within(1e-13));

        DMatrixRMaj turn = new DMatrixRMaj(vectors);
        DMatrixRMaj diagonal = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(turn, matrix, null), turn, null);
        assertThat(MatrixFeatures_DDRM.isEquals(diagonal, CommonOps_DDRM.diag(expected), 1e-13))
                .isTrue();
    }
}
