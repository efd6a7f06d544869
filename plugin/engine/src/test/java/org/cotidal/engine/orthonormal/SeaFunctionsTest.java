package org.cotidal.engine.orthonormal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.sphere.Legendre;
import org.junit.jupiter.api.Test;

class SeaFunctionsTest {
    @Property(seed = "20", tries = 50)
    void harmonicsAgreeWithTheLegendreFunctions(
            @ForAll @DoubleRange(min = -180, max = 180) double lon,
            @ForAll @DoubleRange(min = -90, max = 90) double lat) {
        Harmonics harmonics = new Harmonics(26);
        double[] row = new double[harmonics.size()];
        harmonics.evaluate(lon, lat, row);
        double[] legendre = new Legendre(26).evaluate(lat);

        for (int i = 0; i < row.length; i++) {
            int slot = Harmonics.slot(i);
            double expected = legendre[Legendre.index((int) Math.sqrt(i), Harmonics.order(slot))]
                    * Harmonics.longitudeFactor(slot, lon);
            assertThat(row[i]).isCloseTo(expected, within(1e-11));
        }
    }

    @Property(seed = "21", tries = 20)
    void functionsAreOrthonormalOverAnySea(@ForAll long seed, @ForAll @IntRange(min = 0, max = 5) int degree) {
        Random random = new Random(seed);
        Harmonics harmonics = new Harmonics(2 * degree);
        double[][] rows = new double[400][harmonics.size()];
        double[] moments = new double[harmonics.size()];
        for (double[] row : rows) {
            harmonics.evaluate(300 * random.nextDouble(), 130 * random.nextDouble() - 65, row);
            Rows.add(moments, 1.0 / rows.length, row);
        }
        SeaFunctions functions =
                SeaFunctions.over(moments, degree, Progress.NONE).orElseThrow();

        double[][] values = Arrays.stream(rows).map(functions::sums).toArray(double[][]::new);
        double[][] products = Rows.transposedProduct(values, values);
        for (int i = 0; i < products.length; i++) {
            for (int j = 0; j < products.length; j++) {
                assertThat(products[i][j] / rows.length).isCloseTo(i == j ? 1 : 0, within(1e-9));
            }
        }
    }

    @Test
    void overTheWholeSphereTheConditionNumberIsOne() {
        double[] moments = new double[Harmonics.count(26)];
        moments[0] = 1;

        assertThat(SeaFunctions.over(moments, 13, Progress.NONE).orElseThrow().conditionNumber())
                .isCloseTo(1, within(1e-10));
    }
}
