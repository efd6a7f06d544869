package org.cotidal.engine.gravity;

/**
 * The load Love numbers k' of an elastic Earth. Degrees 2 to 6 are those of the IERS Conventions 2010 (6.3.1). The
 * rest are Pascal Gegout's (CNRS), as Orekit 12.2 distributes them under the Apache licence 2.0, at the degrees listed;
 * between those, n k' is linear in log n, and past the last it is constant.
 */
final class LoadLoveNumbers {
    private static final int[] DEGREES = {2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 30, 50, 100, 250};
    private static final double[] VALUES = {
        -0.3075, -0.195, -0.132, -0.1032, -0.0892, -0.0821, -0.0767, -0.0692, -0.0582, -0.0511, -0.0407, -0.0278,
        -0.0147, -0.00654
    };

    private LoadLoveNumbers() {}

    /** k' of a degree from 2 up. */
    static double potential(int degree) {
        int above = 1;
        while (above < DEGREES.length - 1 && DEGREES[above] < degree) {
            above++;
        }
        int below = above - 1;
        double share = Math.min(
                1, Math.log((double) degree / DEGREES[below]) / Math.log((double) DEGREES[above] / DEGREES[below]));
        return ((1 - share) * DEGREES[below] * VALUES[below] + share * DEGREES[above] * VALUES[above]) / degree;
    }
}
