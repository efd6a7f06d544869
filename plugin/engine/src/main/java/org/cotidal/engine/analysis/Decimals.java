package org.cotidal.engine.analysis;

import org.cotidal.engine.sphere.Angles;

/** Rounds what is reported, well below its accuracy, so that reports are short and do not carry rounding noise. */
public final class Decimals {
    private Decimals() {}

    public static double round(double value, int places) {
        double scale = Math.pow(10, places);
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
