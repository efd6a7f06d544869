package org.cotidal.engine.internal.dynamics;

import java.util.SplittableRandom;

/** A complex number. */
record Complex(double re, double im) {
    static final Complex ZERO = new Complex(0, 0);

    /** Number {@code index} of an array of real and imaginary parts. */
    static Complex at(double[] parts, int index) {
        return new Complex(parts[2 * index], parts[2 * index + 1]);
    }

    void addTo(double[] parts, int index) {
        parts[2 * index] += re;
        parts[2 * index + 1] += im;
    }

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    Complex conjugate() {
        return new Complex(re, -im);
    }

    Complex inverse() {
        return conjugate().times(1 / norm());
    }

    /** The square of the magnitude. */
    double norm() {
        return re * re + im * im;
    }

    /** A random number whose parts have this variance. Each is plus or minus its root, which is quick and gives the same covariances. */
    static Complex draw(SplittableRandom random, double variance) {
        int bits = random.nextInt();
        double size = Math.sqrt(variance);
        return new Complex(size * ((bits & 2) - 1), size * ((bits >> 1 & 2) - 1));
    }

    /** The square of the magnitude of each number in an array of parts. */
    static double[] norms(double[] parts) {
        double[] norms = new double[parts.length / 2];
        for (int i = 0; i < norms.length; i++) {
            norms[i] = at(parts, i).norm();
        }
        return norms;
    }
}
