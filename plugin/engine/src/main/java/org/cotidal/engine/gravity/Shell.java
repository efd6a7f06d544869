package org.cotidal.engine.gravity;

import org.cotidal.engine.datum.Ellipsoid;

/**
 * A surface of constant u in Jacobi's ellipsoidal coordinates: the ellipsoid with semi-minor axis u and the foci of
 * the reference ellipsoid. A point on it is placed by its longitude and its reduced latitude, in radians.
 *
 * @param minor u, metres
 * @param major the semi-major axis, metres
 */
record Shell(double minor, double major) {
    /** The shell that stands {@code offset} metres above the poles of an ellipsoid. */
    static Shell above(Ellipsoid ellipsoid, double offset) {
        double minor = ellipsoid.semiMinorAxis();
        return new Shell(
                minor + offset, Math.sqrt(Math.pow(ellipsoid.semiMajorAxis(), 2) + offset * (2 * minor + offset)));
    }

    double eccentricitySquared() {
        return (major - minor) * (major + minor) / (major * major);
    }

    /** Metres from the axis. */
    double axial(double reduced) {
        return major * Math.cos(reduced);
    }

    /** Metres from the plane of the equator. */
    double north(double reduced) {
        return minor * Math.sin(reduced);
    }

    /** Metres above a nearby shell. Over 100 m, a line of constant reduced latitude leaves the normal by 5 microns. */
    double heightAbove(Shell other, double reduced) {
        return Math.copySign(
                Math.hypot(axial(reduced) - other.axial(reduced), north(reduced) - other.north(reduced)),
                minor - other.minor);
    }
}
