package org.cotidal.engine.internal.loading;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The Preliminary Reference Earth Model (Dziewonski and Anderson 1981, Phys. Earth Planet. Inter. 25, 297-356, table 1),
 * isotropic and at a period of one second. The upper crust takes the ocean's place, and the inner core is fluid.
 *
 * <p>Lengths are in Earth radii, densities in g/cm3 and speeds in km/s. So moduli are in GPa and potentials in km2/s2.
 */
final class Prem {

    /** From the centre up. */
    static final List<Shell> SHELLS = List.of(
            Shell.of(0, 1221.5, "13.0885 0 -8.8381", "0", "0"),
            Shell.of(1221.5, 3480, "12.5815 -1.2638 -3.6426 -5.5281", "0", "0"),
            Shell.lowerMantle(3480, 3630, "15.3891 -5.3181 5.5242 -2.5514", "6.9254 1.4672 -2.0834 0.9783"),
            Shell.lowerMantle(3630, 5600, "24.9520 -40.4673 51.4832 -26.6419", "11.1671 -13.7818 17.4575 -9.2777"),
            Shell.lowerMantle(5600, 5701, "29.2766 -23.6027 5.5242 -2.5514", "22.3459 -17.2473 -2.0834 0.9783"),
            Shell.of(5701, 5771, "5.3197 -1.4836", "19.0957 -9.8672", "9.9839 -4.9324"),
            Shell.of(5771, 5971, "11.2494 -8.0298", "39.7027 -32.6166", "22.3512 -18.5856"),
            Shell.of(5971, 6151, "7.1089 -3.8045", "20.3926 -12.2569", "8.9496 -4.4597"),
            Shell.of(6151, 6346.6, "2.6910 0.6924", "4.1875 3.9382", "2.1519 2.3481"),
            Shell.of(6346.6, 6356, "2.9", "6.8", "3.9"),
            Shell.of(6356, 6371, "2.6", "5.8", "3.2"));

    /** 4 pi G in those units, taken so that the model has the Earth's GM, 398,600.44 km3/s2. */
    static final double ATTRACTION = 398_600.44 / 6371 / mass(1);

    private Prem() {}

    static double gravity(double radius) {
        return ATTRACTION * mass(radius) / (radius * radius);
    }

    /** That within a radius, over 4 pi. */
    private static double mass(double radius) {
        double mass = 0;
        for (Shell shell : SHELLS) {
            if (radius > shell.bottom) {
                mass += shell.massWithin(Math.min(radius, shell.top)) - shell.massWithin(shell.bottom);
            }
        }
        return mass;
    }

    /** A layer, with polynomials in the radius for its density and the speeds of its P and S waves. */
    record Shell(double bottom, double top, double[] densities, double[] pSpeeds, double[] sSpeeds) {
        private static Shell of(double fromKm, double toKm, String density, String pSpeed, String sSpeed) {
            return new Shell(fromKm / 6371, toKm / 6371, terms(density), terms(pSpeed), terms(sSpeed));
        }

        private static Shell lowerMantle(double fromKm, double toKm, String pSpeed, String sSpeed) {
            return of(fromKm, toKm, "7.9565 -6.4761 5.5283 -3.0807", pSpeed, sSpeed);
        }

        boolean isFluid() {
            return sSpeeds[0] == 0;
        }

        double density(double radius) {
            return value(densities, radius);
        }

        /** Lame's mu. */
        double rigidity(double radius) {
            double speed = value(sSpeeds, radius);
            return density(radius) * speed * speed;
        }

        /** Lame's lambda + 2 mu. */
        double stiffness(double radius) {
            double speed = value(pSpeeds, radius);
            return density(radius) * speed * speed;
        }

        /** That of a ball of this layer's density, over 4 pi. */
        private double massWithin(double radius) {
            double sum = 0;
            for (int k = densities.length - 1; k >= 0; k--) {
                sum = sum * radius + densities[k] / (k + 3);
            }
            return sum * radius * radius * radius;
        }

        private static double value(double[] terms, double radius) {
            double sum = 0;
            for (int k = terms.length - 1; k >= 0; k--) {
                sum = sum * radius + terms[k];
            }
            return sum;
        }

        private static double[] terms(String text) {
            return Pattern.compile(" ")
                    .splitAsStream(text)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
    }
}
