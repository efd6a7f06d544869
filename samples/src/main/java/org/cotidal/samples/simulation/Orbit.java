package org.cotidal.samples.simulation;

import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Sphere;

/**
 * The ground track of a circular orbit that repeats exactly.
 *
 * @param inclination degrees
 * @param altitude metres
 * @param revolutions how often the satellite circles the Earth in one cycle
 * @param nodalDays how often the Earth turns under the orbit's plane in one cycle
 * @param cycle the length of a cycle, seconds
 * @param firstNode the longitude at which pass 1 crosses the equator, northwards
 */
record Orbit(double inclination, double altitude, int revolutions, int nodalDays, double cycle, double firstNode) {
    /** The reference orbit of TOPEX/Poseidon, and later of the Jasons and Sentinel-6. */
    static final Orbit TOPEX = new Orbit(66.04, 1_336_000, 127, 10, 9.91564 * Times.DAY, 99.92);

    /** A place under the satellite, in geodetic degrees. */
    record Nadir(double lon, double lat) {}

    /** A pass is half a revolution, from one turning latitude to the other. Odd ones go north. */
    int passes() {
        return 2 * revolutions;
    }

    double passSeconds() {
        return cycle / passes();
    }

    /** Where the satellite is, {@code seconds} after a cycle began at the southern end of pass 1. */
    Nadir nadir(double seconds) {
        double turns = (seconds - passSeconds() / 2) / cycle;
        double fromNode = 2 * Math.PI * revolutions * turns;
        double tilt = Math.toRadians(inclination);
        double geocentric = Math.asin(Math.sin(tilt) * Math.sin(fromNode));
        double inPlane = Math.toDegrees(Math.atan2(Math.cos(tilt) * Math.sin(fromNode), Math.cos(fromNode)));
        // The normal through the satellite meets the ellipsoid poleward of its radius; first order in the flattening.
        double lean = Ellipsoid.TOPEX.flattening() * Sphere.RADIUS / (Sphere.RADIUS + altitude);
        return new Nadir(
                Angles.wrap180(firstNode + inPlane - 360 * nodalDays * turns),
                Math.toDegrees(geocentric + lean * Math.sin(2 * geocentric)));
    }
}
