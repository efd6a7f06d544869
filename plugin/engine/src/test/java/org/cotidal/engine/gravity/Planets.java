package org.cotidal.engine.gravity;

import java.util.Random;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.sphere.Legendre;

/** Gravity models whose level surfaces are known. */
final class Planets {
    /** GRS80's defining GM and the potential of its ellipsoid (Moritz 1980). */
    static final double GM = 3.986005e14;

    static final double U0 = 62_636_860.850;

    private Planets() {}

    /** The normal field of GRS80, from its published J2 to J8, with random terms by Kaula's rule up to a degree. */
    static GravityModel grs80(int randomDegree) {
        Coefficients series = new Coefficients(Math.max(8, randomDegree));
        double[] zonals = {-1, 1.08263e-3, -2.37091222e-6, 6.08347e-9, -1.427e-11};
        for (int k = 0; k < zonals.length; k++) {
            series.add(2 * k, 0, -zonals[k] / Math.sqrt(4 * k + 1), 0);
        }
        Random random = new Random(randomDegree);
        for (int n = 3; n <= randomDegree; n++) {
            // As in real models, the size is that on the ellipsoid, whose poles lie inside the sphere.
            double size = 1e-5 / n / n * Math.exp(-n * Ellipsoid.GRS80.flattening() / 2);
            for (int m = 0; m <= n; m++) {
                series.add(n, m, size * random.nextGaussian(), m == 0 ? 0 : size * random.nextGaussian());
            }
        }
        return new GravityModel("planet", GM, 6_378_137, TideSystem.MEAN, null, series);
    }

    static Conventions conventions(Ellipsoid ellipsoid, TideSystem system) {
        return new Conventions(Reference.ELLIPSOID, ellipsoid, system, TideKind.UNKNOWN);
    }

    /** The gravity potential at one point, term by term. */
    static double plainPotential(GravityModel model, Ellipsoid ellipsoid, double lon, double lat, double height) {
        double squared = ellipsoid.flattening() * (2 - ellipsoid.flattening());
        double sin = Math.sin(Math.toRadians(lat));
        double normal = ellipsoid.semiMajorAxis() / Math.sqrt(1 - squared * sin * sin);
        double axial = (normal + height) * Math.cos(Math.toRadians(lat));
        double north = (normal * (1 - squared) + height) * sin;
        double distance = Math.hypot(axial, north);
        Coefficients series = model.coefficients();
        double[] functions = new Legendre(series.degree()).evaluate(Math.toDegrees(Math.atan2(north, axial)));
        double sum = 0;
        for (int n = series.degree(); n >= 0; n--) {
            double power = Math.pow(model.radius() / distance, n);
            for (int m = 0; m <= n; m++) {
                double angle = Math.toRadians(m * lon);
                sum += power
                        * functions[Legendre.index(n, m)]
                        * (series.cosine(n, m) * Math.cos(angle) + series.sine(n, m) * Math.sin(angle));
            }
        }
        return model.gm() / distance * sum + Math.pow(7.292115e-5 * axial, 2) / 2;
    }
}
