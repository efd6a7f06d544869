package org.cotidal.engine.astronomy;

import org.cotidal.engine.sphere.Angles;

/**
 * The constants of one wave at one place, as a complex number, so that they can be averaged and interpolated.
 *
 * @param inPhase H cos g, metres
 * @param quadrature H sin g, metres
 * @param error the standard error of each part, and so of the amplitude, in metres; NaN when unknown
 */
public record Harmonic(double inPhase, double quadrature, double error) {
    /** From an amplitude in metres and a Greenwich phase lag in degrees. */
    public static Harmonic polar(double amplitude, double phase, double error) {
        double radians = Math.toRadians(phase);
        return new Harmonic(amplitude * Math.cos(radians), amplitude * Math.sin(radians), error);
    }

    public double amplitude() {
        return Math.sqrt(inPhase * inPhase + quadrature * quadrature);
    }

    /** The Greenwich phase lag, degrees in [0, 360). */
    public double phase() {
        return Angles.wrap360(Math.toDegrees(Math.atan2(quadrature, inPhase)));
    }

    /** The length of the vector difference, metres. */
    public double distanceTo(Harmonic other) {
        return Math.hypot(inPhase - other.inPhase, quadrature - other.quadrature);
    }
}
