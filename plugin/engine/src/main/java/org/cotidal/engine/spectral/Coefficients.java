package org.cotidal.engine.spectral;

import org.cotidal.engine.Limit;

/** The cosine and sine coefficients of a series. They start at zero, and are not changed once the series is in use. */
public final class Coefficients {
    private final int degree;
    private final double[][] cosines;
    private final double[][] sines;

    public Coefficients(int degree) {
        Limit.checkMemory(bytes(degree), "A series of degree " + degree);
        this.degree = degree;
        cosines = new double[degree + 1][];
        sines = new double[degree + 1][];
        for (int m = 0; m <= degree; m++) {
            cosines[m] = new double[degree + 1 - m];
            sines[m] = new double[degree + 1 - m];
        }
    }

    /** The memory that a series of this degree takes. */
    public static double bytes(int degree) {
        return Double.BYTES * (degree + 1.0) * (degree + 2.0);
    }

    public int degree() {
        return degree;
    }

    public double cosine(int n, int m) {
        return cosines[m][n - m];
    }

    public double sine(int n, int m) {
        return sines[m][n - m];
    }

    /** Adds to the coefficients of degree n and order m. Threads may share a series if each keeps to its own orders. */
    public void add(int n, int m, double cosine, double sine) {
        cosines[m][n - m] += cosine;
        sines[m][n - m] += sine;
    }
}
