package org.cotidal.samples.simulation;

import java.util.List;
import org.cotidal.engine.sphere.Angles;

/**
 * An invented sea surface topography with the real one's main features: hills under the subtropical gyres and hollows
 * under the subpolar ones, steepest on their western sides, and the long fall across the Antarctic Circumpolar Current.
 */
final class Topography {
    private static final List<Gyre> GYRES = List.of(
            new Gyre(142, 25, 0.85, 16, 65, 12), // North Pacific
            new Gyre(-68, 31, 0.50, 9, 32, 8), // North Atlantic
            new Gyre(168, -19, 0.50, 18, 60, 15), // South Pacific
            new Gyre(-38, -28, 0.20, 10, 25, 9), // South Atlantic
            new Gyre(48, -28, 0.55, 14, 55, 12), // South Indian
            new Gyre(105, 3, 0.35, 38, 35, 18), // Indo-Pacific warm pool
            new Gyre(-48, 58, -0.95, 25, 50, 14), // North Atlantic subpolar
            new Gyre(-20, 10, -0.28, 45, 45, 35), // The Atlantic stands lower than the Pacific
            new Gyre(165, 51, -0.30, 14, 35, 7), // North Pacific subpolar
            new Gyre(-20, -64, -0.20, 25, 40, 7), // Weddell
            new Gyre(-160, -70, -0.20, 20, 25, 7)); // Ross

    /** Metres by which the sea falls across the circumpolar current. */
    private static final double FALL = 1.65;
    /** Degrees of latitude over which three quarters of that fall is spread, each side of the current's axis. */
    private static final double FALL_WIDTH = 7;

    private Topography() {}

    /** A hill of {@code height} metres that falls to 1/e in so many degrees westward, eastward and poleward. */
    private record Gyre(double lon, double lat, double height, double westward, double eastward, double poleward) {
        double at(double otherLon, double otherLat) {
            double east = Angles.wrap180(otherLon - lon);
            double x = east / (east < 0 ? westward : eastward);
            double y = (otherLat - lat) / poleward;
            return height * Math.exp(-x * x - y * y);
        }
    }

    /** Metres above an arbitrary level surface. */
    static double at(double lon, double lat) {
        // The current runs furthest north in the Atlantic and Indian oceans, and meanders.
        double axis = -53 + 6 * Math.cos(Math.toRadians(lon - 35)) + 1.5 * Math.sin(Math.toRadians(5 * lon + 10));
        double height = FALL / 2 * (Math.tanh((lat - axis) / FALL_WIDTH) - 1);
        for (Gyre gyre : GYRES) {
            height += gyre.at(lon, lat);
        }
        return height;
    }
}
