package org.cotidal.engine.internal.numerics;

/**
 * The forward column recursion for fully normalised associated Legendre functions (Holmes and Featherstone 2002, 2.1):
 *
 * <pre>
 * P(m, m) = sectoral(m) cos(lat) P(m - 1, m - 1)
 * P(n, m) = column(n, m) sin(lat) P(n - 1, m) - column(n, m) / column(n - 1, m) P(n - 2, m)
 * </pre>
 *
 * Three loops run it, each in the order that its job needs. {@code sphere.Legendre} is the plain one, for one latitude.
 * {@code orthonormal.Harmonics} makes millions of short rows, a degree at a time. {@code spectral.Parallels} runs many
 * latitudes side by side to degree 3200, where it must scale its values, and builds these factors from a table of roots.
 */
public final class LegendreFactors {
    private LegendreFactors() {}

    /** For an order of 1 or more. */
    public static double sectoral(int m) {
        return Math.sqrt(m == 1 ? 3 : (2.0 * m + 1) / (2 * m));
    }

    /** For a degree above the order. */
    public static double column(int n, int m) {
        return Math.sqrt((4.0 * n * n - 1) / ((double) (n - m) * (n + m)));
    }
}
