package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.sphere.Sphere;

/**
 * How much the sea's own attraction, and the yielding of its bed, lessen the slopes that drive it.
 *
 * <p>For a wave of spherical degree n the share is 3 r (1 + k' - h') / (2n + 1), where r is the density of sea water
 * over the Earth's, and h' and k' are the load Love numbers. A free wave in water of depth H has the degree n = w R /
 * sqrt(g H). So the share is large in the ocean, and only a per cent or two on a shelf.
 */
final class Loading {
    /** The share in the open ocean, where the basins and not the depth set the wavelength (Accad and Pekeris 1978). */
    private static final double OCEAN_SHARE = 0.08;

    /** What is left of a slope there. */
    static final double OCEAN = 1 - OCEAN_SHARE;

    /** The share is this times a power of n, to about a tenth of itself, for PREM's Love numbers of degrees 5 to 200. */
    private static final double SHARE = 0.33;

    private static final double POWER = -0.73;

    private Loading() {}

    /** What is left of the slope of a wave of some radians a second, in some metres of water. */
    static double factor(double frequency, double depth) {
        double degree = frequency * Sphere.RADIUS / Math.sqrt(WaveEquation.GRAVITY * depth);
        return 1 - Math.min(OCEAN_SHARE, SHARE * Math.pow(degree, POWER));
    }
}
