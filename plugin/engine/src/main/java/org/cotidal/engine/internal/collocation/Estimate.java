package org.cotidal.engine.internal.collocation;

/** A complex field at some places, with the variance of each part. The arrays are summed into. */
record Estimate(double[] real, double[] imaginary, double[] variance) {
    Estimate(int places) {
        this(new double[places], new double[places], new double[places]);
    }

    /** Adds an independent estimate times a complex factor. */
    void add(Estimate other, double re, double im) {
        for (int t = 0; t < real.length; t++) {
            real[t] += re * other.real[t] - im * other.imaginary[t];
            imaginary[t] += re * other.imaginary[t] + im * other.real[t];
            variance[t] += (re * re + im * im) * other.variance[t];
        }
    }
}
