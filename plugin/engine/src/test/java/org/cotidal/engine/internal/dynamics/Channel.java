package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Sphere;

/**
 * A channel along the equator, open to the west and closed in the east. With friction k its tide is cos(K x) / cos(K L)
 * times that at the mouth, where x counts from the closed end and K^2 = w (w + i k) / (b g H).
 *
 * @param length degrees
 * @param friction per second
 */
record Channel(double mouth, double length, double depth, double friction) {
    static final Constituent M2 = Constituent.named("M2");
    static final double FREQUENCY = Math.toRadians(M2.speed()) / 3600;
    static final double HALF_WIDTH = 0.11;

    Bathymetry bathymetry(double cell) {
        return new MadeSea(
                (lon, lat) -> Math.abs(lat) < HALF_WIDTH && Angles.wrap180(lon - mouth) < length ? depth : Double.NaN,
                cell,
                100);
    }

    /** The tide for a metre at the mouth. */
    Complex tide(double lon) {
        return cosine(length - Angles.wrap180(lon - mouth)).times(cosine(length).inverse());
    }

    /** The eastward transport that goes with it, m2/s: what fills the channel beyond. */
    Complex transport(double lon) {
        double beyond = length - Angles.wrap180(lon - mouth);
        Complex sum = Complex.ZERO;
        for (int k = 0; k < 100; k++) {
            sum = sum.plus(cosine(beyond * (k + 0.5) / 100));
        }
        return sum.times(cosine(length).inverse()).times(new Complex(0, -FREQUENCY * beyond * Sphere.DEGREE / 100));
    }

    private Complex cosine(double degrees) {
        double size = Math.sqrt(FREQUENCY
                * Math.hypot(FREQUENCY, friction)
                / (Loading.factor(FREQUENCY, depth) * WaveEquation.GRAVITY * depth));
        double angle = Math.atan2(friction, FREQUENCY) / 2;
        double re = size * Math.cos(angle) * degrees * Sphere.DEGREE;
        double im = size * Math.sin(angle) * degrees * Sphere.DEGREE;
        return new Complex(Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im));
    }
}
