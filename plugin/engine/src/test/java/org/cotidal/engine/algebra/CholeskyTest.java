package org.cotidal.engine.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 48, 49, 101, 503})
    void agreesWithEjml(int size) {
        Random random = new Random(size);
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, random);
        DMatrixRMaj right = RandomMatrices_DDRM.rectangle(size, 1, random);
        DMatrixRMaj inverse = new DMatrixRMaj(size, size);
        CommonOps_DDRM.invert(matrix, inverse);
        double[][] rows = IntStream.range(0, size)
                .mapToObj(i -> Arrays.copyOfRange(matrix.data, i * size, (i + 1) * size))
                .toArray(double[][]::new);

        Cholesky factor = Cholesky.factor(rows, Progress.NONE).orElseThrow();

        assertThat(factor.solve(right.data))
                .containsExactly(CommonOps_DDRM.mult(inverse, right, null).data, within(1e-10));
        assertThat(MatrixFeatures_DDRM.isEquals(new DMatrixRMaj(factor.inverse()), inverse, 1e-10))
                .isTrue();
        assertThat(factor.logDeterminant()).isCloseTo(Math.log(CommonOps_DDRM.det(matrix)), within(1e-9));
    }

    @Test
    void refusesASingularMatrix() {
        assertThat(Cholesky.factor(new double[][] {{1, 2}, {2, 4}}, Progress.NONE))
                .isEmpty();
    }
}
