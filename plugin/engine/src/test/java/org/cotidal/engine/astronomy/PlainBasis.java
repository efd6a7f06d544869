package org.cotidal.engine.astronomy;

import java.util.List;

/** The time functions straight from the formulas, for the fast ones to be compared with. */
final class PlainBasis {
    private PlainBasis() {}

    static void evaluate(List<Constituent> waves, double seconds, double[] terms) {
        double moon = Doodson.MOON.at(seconds);
        double sun = Doodson.SUN.at(seconds);
        double tau = 360 * (seconds % Times.DAY) / Times.DAY + sun - moon;
        for (int k = 0; k < waves.size(); k++) {
            Doodson v = waves.get(k).argument();
            double degrees = v.tau() * tau
                    + v.moon() * moon
                    + v.sun() * sun
                    + v.perigee() * Doodson.PERIGEE.at(seconds)
                    + v.perihelion() * Doodson.PERIHELION.at(seconds)
                    + v.offset();
            Phasor term = waves.get(k).nodal().at(seconds).times(Phasor.polar(1, Math.toRadians(degrees % 360)));
            terms[2 * k] = term.real();
            terms[2 * k + 1] = term.imaginary();
        }
    }
}
