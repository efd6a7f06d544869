package org.cotidal.styles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The ramps are made in Oklab, and judged here in CIELAB, from the colours that come out. */
class RampTest {
    private static final double[][] NORMAL = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

    /** Protanopia and deuteranopia on linear sRGB: Viénot, Brettel and Mollon (1999). */
    private static final double[][] PROTAN = {{0.1124, 0.8876, 0}, {0.1124, 0.8876, 0}, {0.0040, -0.0040, 1}};

    private static final double[][] DEUTAN = {{0.2928, 0.7072, 0}, {0.2928, 0.7072, 0}, {-0.0223, 0.0223, 1}};

    private static final double[][] TO_XYZ = {
        {0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}
    };

    private static final int STEPS = 12;

    private static double[] lab(Ramp ramp, int step, double[][] eye) {
        int colour = ramp.at((double) step / STEPS);
        double[] linear = IntStream.of(16, 8, 0)
                .mapToDouble(shift -> ((colour >> shift) & 255) / 255.0)
                .map(value -> value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4))
                .toArray();
        double[] xyz = times(TO_XYZ, times(eye, linear));
        double y = Math.cbrt(xyz[1]);
        return new double[] {116 * y - 16, 500 * (Math.cbrt(xyz[0]) - y), 200 * (y - Math.cbrt(xyz[2]))};
    }

    private static double[] times(double[][] matrix, double[] vector) {
        return IntStream.range(0, 3)
                .mapToDouble(i -> matrix[i][0] * vector[0] + matrix[i][1] * vector[1] + matrix[i][2] * vector[2])
                .toArray();
    }

    private static double distance(double[] one, double[] other) {
        return Math.hypot(one[0] - other[0], Math.hypot(one[1] - other[1], one[2] - other[2]));
    }

    @Test
    void sequentialRampsDarkenAtEveryStepForEveryEye() {
        for (Ramp ramp : List.of(Ramp.SEA, Ramp.HEAT)) {
            for (double[][] eye : List.of(NORMAL, PROTAN, DEUTAN)) {
                for (int step = 0; step < STEPS; step++) {
                    assertThat(lab(ramp, step, eye)[0] - lab(ramp, step + 1, eye)[0])
                            .isGreaterThan(2);
                }
            }
        }
    }

    @Test
    void equalStepsLookAboutEqual() {
        for (Ramp ramp : List.of(Ramp.SEA, Ramp.HEAT, Ramp.BALANCE, Ramp.CYCLE)) {
            DoubleSummaryStatistics steps = IntStream.range(0, STEPS)
                    .mapToDouble(step -> distance(lab(ramp, step, NORMAL), lab(ramp, step + 1, NORMAL)))
                    .summaryStatistics();
            // The two colour spaces themselves disagree by about a half.
            assertThat(steps.getMax() / steps.getMin()).isLessThan(1.7);
        }
    }

    @Test
    void theTwoSidesOfTheDivergingAndCyclicRampsDifferForEveryEye() {
        for (Ramp ramp : List.of(Ramp.BALANCE, Ramp.CYCLE)) {
            for (double[][] eye : List.of(NORMAL, PROTAN, DEUTAN)) {
                for (int step = 1; step < STEPS / 2; step++) {
                    assertThat(distance(lab(ramp, step, eye), lab(ramp, STEPS - step, eye)))
                            .isGreaterThan(15);
                }
            }
        }
    }
}
