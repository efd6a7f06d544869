package org.cotidal.engine.spectral;

import org.cotidal.engine.sphere.Lattice;

/** Turns the spectrum of a parallel into values at the columns of any lattice. An instance serves one thread. */
public final class RowSynthesis {
    private final ChirpTransform transform;
    private final double[] westCosines;
    private final double[] westSines;

    public RowSynthesis(int degree, Lattice lattice) {
        transform = new ChirpTransform(degree + 1, lattice.columns(), lattice.lonStep());
        westCosines = new double[degree + 1];
        westSines = new double[degree + 1];
        for (int m = 0; m <= degree; m++) {
            double angle = Math.toRadians(m * lattice.west() % 360);
            westCosines[m] = Math.cos(angle);
            westSines[m] = Math.sin(angle);
        }
    }

    /** Fills {@code values}, one for each column. */
    public void evaluate(Spectra spectra, int parallel, double[] values) {
        // Order 0 stays out of the transform, whose rounding errors are in proportion to its largest input.
        transform.real[0] = 0;
        transform.imaginary[0] = 0;
        for (int m = 1; m < westCosines.length; m++) {
            double cosine = spectra.cosines()[m][parallel];
            double sine = spectra.sines()[m][parallel];
            transform.real[m] = cosine * westCosines[m] + sine * westSines[m];
            transform.imaginary[m] = cosine * westSines[m] - sine * westCosines[m];
        }
        transform.run();
        double mean = spectra.cosines()[0][parallel];
        for (int column = 0; column < values.length; column++) {
            values[column] = mean + transform.real[column];
        }
    }
}
