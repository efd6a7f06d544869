package org.cotidal.engine.internal.ledger;

import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Sphere;

/** How far two copies of one observation may differ, having been written with different precision. */
final class Tolerance {
    /** Seconds: a time rounded to the second, yet less than the second between an altimeter's heights. */
    static final double TIME = 0.55;

    /** Seconds: a time rounded to hundredths, yet less than half the interval at 40 Hz. */
    private static final double FINE_TIME = 0.01;

    /** Degrees of arc, 100 m: a place rounded to three decimals, yet less than the 175 m between heights at 40 Hz. */
    static final double PLACE = 100 / Sphere.DEGREE;

    private Tolerance() {}

    /** The same for heights {@code step} seconds apart. Times that are closer than a second were not rounded to one. */
    static double time(double step) {
        return step < 0.9 ? FINE_TIME : TIME;
    }

    /** The square of a short arc, in degrees, from its differences and the cosine of its latitude. */
    static double squaredArc(double east, double north, double cosine) {
        double across = Angles.wrap180(east) * cosine;
        return across * across + north * north;
    }

    static double cosine(double lat) {
        return Math.cos(Math.toRadians(lat));
    }
}
