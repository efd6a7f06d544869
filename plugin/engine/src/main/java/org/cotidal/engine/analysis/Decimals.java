package org.cotidal.engine.analysis;

import org.cotidal.engine.sphere.Angles;

/** Rounds what is reported, well below its accuracy, so that reports are short and do not carry rounding noise. */
public final class Decimals {
    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};

    private Decimals() {}

    /** To between 0 and 7 decimal places. */
    public static double round(double value, int places) {
        double scale = POWERS_OF_TEN[places];
        return Math.rint(value * scale) / scale + 0.0;
    }

    /** To a micrometre. */
    public static double length(double metres) {
        return round(metres, 6);
    }

    /** To a ten-thousandth of a degree, and still in [0, 360). */
    public static double phase(double degrees) {
        return Angles.wrap360(round(degrees, 4));
    }
}
