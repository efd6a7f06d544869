package org.cotidal.engine.sphere;

import org.cotidal.engine.internal.numerics.LegendreFactors;

/**
 * Fully normalised associated Legendre functions, as in geodesy: no Condon-Shortley sign, and each surface harmonic
 * has a mean square of one over the sphere. Uses the forward column recursion (Holmes and Featherstone 2002, 2.1)
 * without scaling, so it holds to about degree 1900. Thread-safe.
 */
public final class Legendre {
    private final int degree;
    private final double[] first;
    private final double[] second;

    public Legendre(int degree) {
        this.degree = degree;
        first = new double[size()];
        second = new double[size()];
        for (int m = 0; m <= degree; m++) {
            for (int n = m + 1; n <= degree; n++) {

                first[index(n, m)] = LegendreFactors.column(n, m);
                second[index(n, m)] = n == m + 1 ? 0 : first[index(n, m)] / first[index(n - 1, m)];
            }
        }
    }

    /** Where the function of degree n and order m stands in the result of {@link #evaluate}. */
    public static int index(int n, int m) {
        return n * (n + 1) / 2 + m;
    }

    public int size() {
        return index(degree + 1, 0);
    }

    /** All the functions of the sine of a latitude, given in degrees. */
    public double[] evaluate(double lat) {
        double sin = Math.sin(Math.toRadians(lat));
        double cos = Math.cos(Math.toRadians(lat));
        double[] values = new double[size()];
        double sectoral = 1;
        for (int m = 0; m <= degree; m++) {
            if (m > 0) {
                sectoral *= cos * LegendreFactors.sectoral(m);
            }
            double before = 0;
            double current = sectoral;
            values[index(m, m)] = current;
            for (int n = m + 1; n <= degree; n++) {
                int i = index(n, m);
                values[i] = first[i] * sin * current - second[i] * before;
                before = current;
                current = values[i];
            }
        }
        return values;
    }
}
