package org.cotidal.engine.orthonormal;

import org.cotidal.engine.internal.numerics.LegendreFactors;

/**
 * The fully normalised spherical harmonics up to a degree, as one row. Those of degree n start at n squared, and
 * within a degree their <em>slots</em> hold order 0, then the cosine and sine of each further order. So the row of a
 * lower degree is the start of the row of a higher one. Thread-safe.
 *
 * <p>It runs the recursion of {@link org.cotidal.engine.sphere.Legendre} on whole harmonics, a degree at a time and
 * without allocating, because a fit evaluates millions of rows.
 */
final class Harmonics {
    private final int degree;
    private final double[] first;
    private final double[] second;

    Harmonics(int degree) {
        this.degree = degree;
        first = new double[count(degree)];
        second = new double[count(degree)];
        for (int n = 1; n <= degree; n++) {
            for (int slot = 0; slot < 2 * n - 1; slot++) {
                int m = order(slot);
                first[n * n + slot] = LegendreFactors.column(n, m);
                second[n * n + slot] = m == n - 1 ? 0 : first[n * n + slot] / first[(n - 1) * (n - 1) + slot];
            }
            first[n * n + 2 * n] = LegendreFactors.sectoral(n);
        }
    }

    /** The number of harmonics up to a degree. */
    static int count(int degree) {
        return (degree + 1) * (degree + 1);
    }

    static int order(int slot) {
        return (slot + 1) / 2;
    }

    static boolean isSine(int slot) {
        return slot > 0 && slot % 2 == 0;
    }

    /** The slot of the harmonic at an index of the row. */
    static int slot(int index) {
        int n = (int) Math.sqrt(index);
        return index - n * n;
    }

    int size() {
        return first.length;
    }

    void evaluate(double lon, double lat, double[] row) {
        double sin = Math.sin(Math.toRadians(lat));
        double cos = Math.cos(Math.toRadians(lat));
        double x = cos * Math.cos(Math.toRadians(lon));
        double y = cos * Math.sin(Math.toRadians(lon));
        double real = 1;
        double imaginary = 0;
        row[0] = 1;
        for (int n = 1; n <= degree; n++) {
            int start = n * n;
            int oneBack = 2 * n - 1;
            int twoBack = 4 * n - 4;
            for (int i = start; i < start + oneBack; i++) {
                row[i] = first[i] * sin * row[i - oneBack] - second[i] * row[i - Math.max(1, twoBack)];
            }
            double scale = first[start + 2 * n];
            double next = scale * (real * x - imaginary * y);
            imaginary = scale * (real * y + imaginary * x);
            real = next;
            row[start + 2 * n - 1] = real;
            row[start + 2 * n] = imaginary;
        }
    }

    /** The factor of each harmonic that depends on latitude: its Legendre function. */
    double[] latitudeFactors(double lat) {
        double[] row = new double[size()];
        evaluate(0, lat, row);
        for (int i = 0; i < row.length; i++) {
            if (isSine(slot(i))) {
                row[i] = row[i - 1];
            }
        }
        return row;
    }

    /** The factor that depends on longitude, of every harmonic in a slot. */
    static double longitudeFactor(int slot, double lon) {
        double angle = order(slot) * Math.toRadians(lon);
        return isSine(slot) ? Math.sin(angle) : Math.cos(angle);
    }
}
