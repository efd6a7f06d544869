package org.cotidal.engine.datum;

/**
 * The part of the tide that never changes, and what it adds to a potential or a level surface in each tide system
 * (IERS Conventions 2010, 1.1 and 6.2.2). A mean-tide quantity holds the potential of the Sun and Moon and that of the
 * Earth's deformation by them; a zero-tide one only the second; a tide-free one neither.
 */
public final class PermanentTide {
    private static final double RADIUS = 6_378_136.3;

    /** m2/s2: A0 H0 of IERS equation 6.14, times GM / R and the norm of the degree-2 harmonic. */
    private static final double AMPLITUDE = 4.4228e-8 * -0.31460 * 3.986004415e14 / RADIUS * Math.sqrt(5);

    /** The Love number k2 with which gravity models are made tide-free. */
    private static final double LOVE = 0.3;

    private PermanentTide() {}

    /**
     * What a potential in {@code system} lacks of the mean-tide one, m2/s2.
     *
     * @param axial metres from the Earth's axis
     * @param north metres from the plane of the equator
     */
    public static double missingPotential(TideSystem system, double axial, double north) {
        double squared = (axial * axial + north * north) / (RADIUS * RADIUS);
        double direct = AMPLITUDE * (north * north - axial * axial / 2) / (RADIUS * RADIUS);
        return switch (system) {
            case MEAN -> 0;
            case ZERO -> direct;
            case FREE -> direct * (1 + LOVE / (squared * squared * Math.sqrt(squared)));
            case UNKNOWN -> Double.NaN;
        };
    }

    /** Metres to add to the height of a level surface to take it from one system to another. */
    public static double shift(TideSystem from, TideSystem to, double lat) {
        if (from == to) {
            return 0;
        }
        double reduced = Ellipsoid.GRS80.reducedLatitude(lat);
        double axial = Ellipsoid.GRS80.semiMajorAxis() * Math.cos(reduced);
        double north = Ellipsoid.GRS80.semiMinorAxis() * Math.sin(reduced);
        // Normal gravity of GRS80, to one part in 100,000.
        double gravity = 9.780327 * (1 + 0.0053024 * Math.pow(Math.sin(Math.toRadians(lat)), 2));
        return (missingPotential(from, axial, north) - missingPotential(to, axial, north)) / gravity;
    }
}
