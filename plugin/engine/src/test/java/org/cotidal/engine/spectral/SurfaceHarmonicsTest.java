package org.cotidal.engine.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Legendre;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurfaceHarmonicsTest {
    private static Coefficients random(int degree, long seed) {
        Random random = new Random(seed);
        Coefficients series = new Coefficients(degree);
        for (int n = 0; n <= degree; n++) {
            for (int m = 0; m <= n; m++) {
                series.add(n, m, random.nextGaussian() / (n + 1), m == 0 ? 0 : random.nextGaussian() / (n + 1));
            }
        }
        return series;
    }

    private static double plainSum(Coefficients series, double lon, double lat) {
        double[] functions = new Legendre(series.degree()).evaluate(lat);
        double sum = 0;
        for (int n = 0; n <= series.degree(); n++) {
            for (int m = 0; m <= n; m++) {
                double angle = Math.toRadians(m * lon);
                sum += functions[Legendre.index(n, m)]
                        * (series.cosine(n, m) * Math.cos(angle) + series.sine(n, m) * Math.sin(angle));
            }
        }
        return sum;
    }

    @Property(seed = "1", tries = 60)
    void theFastSumIsThePlainOneOnAnyLattice(
            @ForAll @IntRange(max = 90) int degree,
            @ForAll @DoubleRange(min = -400, max = 400) double west,
            @ForAll @DoubleRange(min = 0.01, max = 9) double step,
            @ForAll @IntRange(min = 1, max = 40) int columns) {
        Coefficients series = random(degree, columns);
        Lattice lattice = new Lattice(west, -90, step, 36, columns, 6);
        Field field = SurfaceHarmonics.synthesise(series, lattice, Progress.NONE);
        for (int row = 0; row < lattice.rows(); row++) {
            for (int column : new int[] {0, columns / 2, columns - 1}) {
                assertThat(field.node(column, row))
                        .isCloseTo(plainSum(series, lattice.lon(column), lattice.lat(row)), within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"-179.5, -89.5, 180", "0, -90, 181", "20.5, -89.5, 180"})
    void analysisUndoesSynthesis(double west, double south, int rows) {
        Coefficients series = random(80, 2);
        Field field = SurfaceHarmonics.synthesise(series, new Lattice(west, south, 1, 1, 360, rows), Progress.NONE);
        Coefficients found = SurfaceHarmonics.analyse(field, LandMask.NONE, 80, Progress.NONE);
        for (int n = 0; n <= 80; n++) {
            for (int m = 0; m <= n; m++) {
                // The field is in single precision.
                assertThat(found.cosine(n, m)).isCloseTo(series.cosine(n, m), within(1e-7));
                assertThat(found.sine(n, m)).isCloseTo(series.sine(n, m), within(1e-7));
            }
        }
    }

    /** By the addition theorem the squares of one degree's functions add up to 2n + 1; underflow would lose some. */
    @Test
    void noFunctionOfDegree2190IsLostAtAnyLatitude() {
        int degree = 2190;
        Coefficients series = new Coefficients(degree);
        for (int m = 0; m <= degree; m++) {
            series.add(degree, m, 1, 0);
        }
        for (double lat : new double[] {0, 30, 56, 68.4, 80, 89, 89.99, -90}) {
            Spectra spectra =
                    Parallels.onSphere(new double[] {Math.toRadians(lat)}).sum(series);
            double squares = Arrays.stream(spectra.cosines())
                    .mapToDouble(order -> order[0] * order[0])
                    .sum();
            assertThat(squares / (2 * degree + 1)).as("at %s", lat).isCloseTo(1, within(1e-9));
        }
    }
}
