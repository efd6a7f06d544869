package org.cotidal.engine.spectral;

/** The Fourier coefficients of a function along some parallels, indexed by order and then by parallel. */
public record Spectra(double[][] cosines, double[][] sines) {
    Spectra(int degree, int parallels) {
        this(new double[degree + 1][parallels], new double[degree + 1][parallels]);
    }

    int degree() {
        return cosines.length - 1;
    }
}
