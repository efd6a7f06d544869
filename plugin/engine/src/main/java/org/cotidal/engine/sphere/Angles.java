package org.cotidal.engine.sphere;

/** Arithmetic on longitudes and phases, in degrees. */
public final class Angles {
    private Angles() {}

    /** The same angle in [0, 360). */
    public static double wrap360(double degrees) {
        double wrapped = degrees - 360 * Math.floor(degrees / 360);
        return wrapped >= 360 || wrapped < 0 ? 0 : wrapped + 0.0;
    }

    /** The same angle in [-180, 180). */
    public static double wrap180(double degrees) {
        return degrees >= -180 && degrees < 180 ? degrees : wrap360(degrees + 180) - 180;
    }
}
