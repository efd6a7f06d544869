package org.cotidal.engine.astronomy;

import org.cotidal.engine.sphere.Angles;

/**
 * The nodal corrections f and u of the astronomical waves, each named for a wave that follows it.
 *
 * <p>They are the closed formulas of Schureman, Manual of Harmonic Analysis and Prediction of Tides (1958), in the
 * Moon's inclination I to the equator and the angles nu and xi that place its orbit's crossing of the equator. Three
 * small waves that he omits or groups loosely instead sum their satellite lines in the potential of Cartwright and
 * Edden (1973). No correction depends on latitude.
 */
enum NodalFormula {
    MM,
    MF,
    O1,
    J1,
    OO1,
    K1,
    /** Schureman's M1, whose factor averages 1.5 and not 1; NOAA's and TICON's amplitudes assume it. */
    M1,
    /** The same lines as M1, scaled so that the amplitude is that of the greater one, as Foreman's is. */
    NO1,
    M1C,
    TAU1,
    M2,
    L2,
    K2,
    ETA2,
    N2_DEGREE3,
    L2_DEGREE3,
    M3;

    private static final double OBLIQUITY = Math.toRadians(23.452);
    private static final double MOON_INCLINATION = Math.toRadians(5.145);

    /** The mean of the greater line's part in Schureman's factor for M1. */
    static final double M1_SCALE = 1.5 * 0.7214 / (2 * 0.3800);

    /** The correction f exp(iu). */
    Phasor at(Orbit orbit) {
        double sin = Math.sin(orbit.inclination);
        double sinDouble = Math.sin(2 * orbit.inclination);
        double cosHalf2 = (1 + Math.cos(orbit.inclination)) / 2;
        double sinHalf2 = 1 - cosHalf2;
        double nu = orbit.nu;
        double xi = orbit.xi;
        return switch (this) {
            case MM -> new Phasor((2.0 / 3 - sin * sin) / 0.5021, 0);
            case MF -> Phasor.polar(sin * sin / 0.1578, -2 * xi);
            case O1 -> Phasor.polar(sin * cosHalf2 / 0.3800, 2 * xi - nu);
            case J1 -> Phasor.polar(sinDouble / 0.7214, -nu);
            case OO1 -> Phasor.polar(sin * sinHalf2 / 0.0164, -2 * xi - nu);
            case K1 -> lunisolar(sinDouble, nu, 0.3347, 0.8965);
            case M1 ->
                Phasor.polar(0.5, -2 * (orbit.perigee - xi))
                        .plus(new Phasor(1.5 * Math.cos(orbit.inclination) / cosHalf2, 0))
                        .times(Phasor.polar(sin * cosHalf2 / 0.3800, -nu));
            case NO1 -> M1.at(orbit).times(new Phasor(1 / M1_SCALE, 0));
            case M1C -> Phasor.polar((1 - 10 * sinHalf2 + 15 * sinHalf2 * sinHalf2) * cosHalf2 / 0.5873, xi - nu);
            case TAU1 -> satellites(orbit, -0.029, -0.219);
            case M2 -> Phasor.polar(cosHalf2 * cosHalf2 / 0.9154, 2 * (xi - nu));
            case L2 ->
                Phasor.polar(-6 * sinHalf2 / cosHalf2, 2 * (orbit.perigee - xi))
                        .plus(Phasor.ONE)
                        .times(M2.at(orbit));
            case K2 -> lunisolar(sin * sin, 2 * nu, 0.0727, 19.0444);
            case ETA2 -> Phasor.polar(sin * sin / 0.1565, -2 * nu);
            case N2_DEGREE3 -> satellites(orbit, 0.170, 0);
            case L2_DEGREE3 -> satellites(orbit, -0.058, 0.189);
            case M3 -> Phasor.polar(cosHalf2 * cosHalf2 * cosHalf2 / 0.8758, 3 * (xi - nu));
        };
    }

    /** The Moon's part, which turns with its orbit, added to the Sun's. */
    private static Phasor lunisolar(double lunar, double lag, double solar, double squaredScale) {
        return Phasor.polar(lunar, -lag).plus(new Phasor(solar, 0)).times(new Phasor(Math.sqrt(squaredScale), 0));
    }

    /** A line with its neighbours one nodal cycle slower and faster, given as shares of it. */
    private static Phasor satellites(Orbit orbit, double slower, double faster) {
        return Phasor.ONE.plus(Phasor.polar(slower, orbit.node)).plus(Phasor.polar(faster, -orbit.node));
    }

    /** The Moon's orbit at one time, in radians. */
    record Orbit(double node, double perigee, double inclination, double nu, double xi) {
        static Orbit at(double seconds) {
            double node = Math.toRadians(Angles.wrap180(Doodson.NODE.at(seconds)));
            double inclination = Math.acos(Math.cos(OBLIQUITY) * Math.cos(MOON_INCLINATION)
                    - Math.sin(OBLIQUITY) * Math.sin(MOON_INCLINATION) * Math.cos(node));
            // Napier's analogies in the triangle of the equator, the ecliptic and the orbit.
            double less = (OBLIQUITY - MOON_INCLINATION) / 2;
            double more = (OBLIQUITY + MOON_INCLINATION) / 2;
            double sum = Math.atan2(Math.cos(less) * Math.sin(node / 2), Math.cos(more) * Math.cos(node / 2));
            double difference = Math.atan2(Math.sin(less) * Math.sin(node / 2), Math.sin(more) * Math.cos(node / 2));
            return new Orbit(
                    node,
                    Math.toRadians(Doodson.PERIGEE.at(seconds)),
                    inclination,
                    sum - difference,
                    node - sum - difference);
        }
    }
}
