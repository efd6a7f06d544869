package org.cotidal.engine.internal.currents;

import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.sphere.Angles;

/**
 * The path of the tip of one wave's current, in the conventions of M. G. G. Foreman (Manual for Tidal Currents Analysis
 * and Prediction, Pacific Marine Science Report 78-6). It is the sum of two circles that turn opposite ways.
 *
 * @param major the greatest speed
 * @param minor the least speed: positive if the current turns anticlockwise, negative if clockwise
 * @param inclination of the northern half of the major axis, in degrees anticlockwise from east, in [0, 180)
 * @param phase the Greenwich lag of the greatest current along that half, in [0, 360)
 */
public record Ellipse(double major, double minor, double inclination, double phase) {

    public static Ellipse of(Harmonic east, Harmonic north) {
        Harmonic anticlockwise =
                new Harmonic(east.inPhase() + north.quadrature(), north.inPhase() - east.quadrature(), 0);
        Harmonic clockwise = new Harmonic(east.inPhase() - north.quadrature(), north.inPhase() + east.quadrature(), 0);
        double inclination = Angles.wrap360(anticlockwise.phase() + clockwise.phase()) / 2;
        return new Ellipse(
                (anticlockwise.amplitude() + clockwise.amplitude()) / 2,
                (anticlockwise.amplitude() - clockwise.amplitude()) / 2,
                inclination,
                Angles.wrap360(clockwise.phase() - inclination));
    }

    /** The eastward part, with no error stated. */
    public Harmonic east() {
        return along(0);
    }

    /** The northward part, with no error stated. */
    public Harmonic north() {
        return along(90);
    }

    private Harmonic along(double angle) {
        double ahead = major * Math.cos(Math.toRadians(inclination - angle));
        double aside = -minor * Math.sin(Math.toRadians(inclination - angle));
        double cos = Math.cos(Math.toRadians(phase));
        double sin = Math.sin(Math.toRadians(phase));
        return new Harmonic(ahead * cos - aside * sin, ahead * sin + aside * cos, Double.NaN);
    }

    /** The true bearing of a current, in [0, 360). */
    public static double bearing(double east, double north) {
        return Angles.wrap360(Math.toDegrees(Math.atan2(east, north)));
    }
}
