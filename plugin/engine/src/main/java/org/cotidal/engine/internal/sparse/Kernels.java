package org.cotidal.engine.internal.sparse;

/**
 * The loops of the solver for small fronts, and for right-hand sides. Each works on two rows and two vectors at once, so that sixteen
 * products come from eight numbers in registers. These rows are too short for vector instructions to do better.
 * Offsets and lengths count doubles.
 */
final class Kernels {
    private Kernels() {}

    /**
     * The four sums of a row's elements times a vector's, with no conjugate taken.
     *
     * @param sums receives row 0 by u, row 0 by v, row 1 by u and row 1 by v
     */
    static void dots(
            double[] rows, int row0, int row1, double[] u, int atU, double[] v, int atV, int length, double[] sums) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int k = 0; k < length; k += 2) {
            double ar = rows[row0 + k];
            double ai = rows[row0 + k + 1];
            double br = rows[row1 + k];
            double bi = rows[row1 + k + 1];
            double ur = u[atU + k];
            double ui = u[atU + k + 1];
            double vr = v[atV + k];
            double vi = v[atV + k + 1];
            s0 += ar * ur - ai * ui;
            s1 += ar * ui + ai * ur;
            s2 += ar * vr - ai * vi;
            s3 += ar * vi + ai * vr;
            s4 += br * ur - bi * ui;
            s5 += br * ui + bi * ur;
            s6 += br * vr - bi * vi;
            s7 += br * vi + bi * vr;
        }
        sums[0] = s0;
        sums[1] = s1;
        sums[2] = s2;
        sums[3] = s3;
        sums[4] = s4;
        sums[5] = s5;
        sums[6] = s6;
        sums[7] = s7;
    }

    /**
     * Takes multiples of the conjugates of two rows from each of two different vectors.
     *
     * @param factors those of row 0 for u, row 0 for v, row 1 for u and row 1 for v
     */
    static void subtractConjugates(
            double[] rows, int row0, int row1, double[] u, double[] v, int at, int length, double[] factors) {
        double f0 = factors[0];
        double f1 = factors[1];
        double f2 = factors[2];
        double f3 = factors[3];
        double f4 = factors[4];
        double f5 = factors[5];
        double f6 = factors[6];
        double f7 = factors[7];
        for (int k = 0; k < length; k += 2) {
            double ar = rows[row0 + k];
            double ai = rows[row0 + k + 1];
            double br = rows[row1 + k];
            double bi = rows[row1 + k + 1];
            u[at + k] -= (ar * f0 + ai * f1) + (br * f4 + bi * f5);
            u[at + k + 1] -= (ar * f1 - ai * f0) + (br * f5 - bi * f4);
            v[at + k] -= (ar * f2 + ai * f3) + (br * f6 + bi * f7);
            v[at + k + 1] -= (ar * f3 - ai * f2) + (br * f7 - bi * f6);
        }
    }
}
