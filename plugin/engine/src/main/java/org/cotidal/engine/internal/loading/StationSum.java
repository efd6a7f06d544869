package org.cotidal.engine.internal.loading;

import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.sphere.Sphere;

/** The displacement of one station, to which water is added piece by piece. */
final class StationSum {
    private final Origin origin;
    private final double[] place;
    private final double[] toWest;
    private final double[] toSouth;

    /** Each holds the two parts of each wave in turn. */
    private final double[] up;

    private final double[] west;
    private final double[] south;

    StationSum(double lon, double lat, int waves, Origin origin) {
        this.origin = origin;
        place = Sphere.unitVector(lon, lat);
        toWest = Sphere.unitVector(lon - 90, 0);
        toSouth = Sphere.unitVector(lon, lat - 90);
        up = new double[2 * waves];
        west = new double[up.length];
        south = new double[up.length];
    }

    /** The chord to the unit vector at {@code vectors[3 * index]}. */
    double chord(double[] vectors, int index) {
        double x = vectors[3 * index] - place[0];
        double y = vectors[3 * index + 1] - place[1];
        double z = vectors[3 * index + 2] - place[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** Adds the water that stands there: metres times steradians, from {@code volumes[2 * waves * index]} on. */
    void add(double[] vectors, float[] volumes, int index, double chord) {
        double rise = Green.up(chord, origin);
        double towards = Green.towards(chord, origin);
        double westward = towards * along(toWest, vectors, index);
        double southward = towards * along(toSouth, vectors, index);
        int first = index * up.length;
        for (int k = 0; k < up.length; k++) {
            double volume = volumes[first + k];
            up[k] += rise * volume;
            west[k] += westward * volume;
            south[k] += southward * volume;
        }
    }

    Displacement of(int wave) {
        return new Displacement(harmonic(up, wave), harmonic(west, wave), harmonic(south, wave));
    }

    private static Harmonic harmonic(double[] parts, int wave) {
        return new Harmonic(parts[2 * wave], parts[2 * wave + 1], Double.NaN);
    }

    private static double along(double[] axis, double[] vectors, int index) {
        return axis[0] * vectors[3 * index] + axis[1] * vectors[3 * index + 1] + axis[2] * vectors[3 * index + 2];
    }
}
