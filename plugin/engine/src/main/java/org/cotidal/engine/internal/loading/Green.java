package org.cotidal.engine.internal.loading;

import org.cotidal.engine.sphere.Sphere;

/**
 * Farrell's Green's functions: the displacement under a metre of water on a steradian, by the chord to it on the unit
 * sphere. They are the sums of h'n Pn and of l'n times the slope of Pn. The limits of h' and n l' are summed in closed
 * form, and only the rest term by term (Kummer's transformation).
 */
final class Green {
    /** R^3 over the Earth's mass, m3/kg. */
    static final double BULK = Math.pow(Sphere.RADIUS, 3) / 5.9722e24;

    /** That times the density of sea water, 1030 kg/m3 as the Onsala loading service takes it. */
    private static final double SCALE = 1030 * BULK;

    /** Nodes of the tables, even in the root of the chord: 12 m apart at the load, and 2 km at one degree. */
    private static final int NODES = 1024;

    /** Each without its pole at the load. */
    private static final double[] UP = new double[NODES + 2];

    private static final double[] TOWARDS = new double[NODES + 2];

    static {
        LoveNumbers last = LoveNumbers.of(LoveNumbers.LAST_DEGREE);
        double limit = LoveNumbers.LAST_DEGREE * last.l();
        double[] chords = new double[UP.length];
        double[] cosines = new double[UP.length];
        double[] before = new double[UP.length];
        double[] legendre = new double[UP.length];
        double[] slopes = new double[UP.length];
        for (int i = 0; i < UP.length; i++) {
            chords[i] = 2 * Math.pow(Math.min(1, (double) i / NODES), 2);
            cosines[i] = 1 - chords[i] * chords[i] / 2;
            legendre[i] = 1;
            UP[i] = -last.h();
        }
        for (int n = 1; n < LoveNumbers.LAST_DEGREE; n++) {
            LoveNumbers love = LoveNumbers.of(n);
            double h = love.h() - last.h();
            double l = love.l() - limit / n;
            double inverse = 1.0 / n;
            for (int i = 0; i < UP.length; i++) {
                double next = (2 - inverse) * cosines[i] * legendre[i] - (1 - inverse) * before[i];
                slopes[i] = n * legendre[i] + cosines[i] * slopes[i];
                before[i] = legendre[i];
                legendre[i] = next;
                UP[i] += h * next;
                TOWARDS[i] += l * slopes[i];
            }
        }
        for (int i = 0; i < UP.length; i++) {
            double chord = chords[i];
            UP[i] = SCALE * (UP[i] * chord + last.h());
            TOWARDS[i] = SCALE * (TOWARDS[i] * chord * chord + limit * (1 + chord) / (1 + chord / 2));
        }
    }

    private Green() {}

    /** In the frame CM, h' and l' of degree 1 are each less by one. */
    static double up(double chord, Origin origin) {
        return read(UP, chord) / chord - (origin == Origin.CM ? SCALE * (1 - chord * chord / 2) : 0);
    }

    /** The displacement towards the load, over the sine of the angle to it. */
    static double towards(double chord, Origin origin) {
        return read(TOWARDS, chord) / (chord * chord) - (origin == Origin.CM ? SCALE : 0);
    }

    private static double read(double[] table, double chord) {
        double place = NODES * Math.sqrt(chord / 2);
        int node = (int) place;
        return table[node] + (place - node) * (table[node + 1] - table[node]);
    }
}
