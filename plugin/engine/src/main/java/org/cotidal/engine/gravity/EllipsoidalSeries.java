package org.cotidal.engine.gravity;

import java.util.function.Function;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.internal.numerics.GaussLegendre;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.spectral.Parallels;
import org.cotidal.engine.spectral.Spectra;

/**
 * A gravity model in ellipsoidal harmonics (Heiskanen and Moritz 1967, 1-111b): surface harmonics of the reduced
 * latitude, each times Q(n, m, iu/E) / Q(n, m, ib/E). Q is the Legendre function of the second kind, u the Jacobi
 * coordinate, b the ellipsoid's semi-minor axis and E its linear eccentricity.
 *
 * <p>The coefficients come from the spherical ones by Gauss-Legendre quadrature on the ellipsoid. A spherical series
 * that ends is an ellipsoidal one that does not, so this one runs on until its terms vanish: to degree 386 for a model
 * of degree 360, and to 2240 for one of 2190.
 */
record EllipsoidalSeries(GravityModel model, Ellipsoid ellipsoid, Coefficients coefficients) implements GravitySeries {
    static EllipsoidalSeries of(GravityModel model, Ellipsoid ellipsoid, Progress progress) {
        int spherical = model.coefficients().degree();
        // A term spreads 2k degrees upward with the weight (n f / 2)^k / k!.
        int degree = spherical + 2 * (10 + (int) Math.ceil(2 * spherical * ellipsoid.flattening()));
        Limit.checkMemory(5 * Coefficients.bytes(degree), "An ellipsoidal series of degree " + degree);
        Coefficients coefficients = new Coefficients(degree);
        GaussLegendre rule = GaussLegendre.of(degree + 1);
        Function<double[], Spectra> surface = new SphericalSeries(model, ellipsoid).on(Shell.above(ellipsoid, 0));
        Workers.forEach(Parallels.blocks(degree + 1), progress, "Converting to ellipsoidal harmonics", block -> {
            double[] reduced = Parallels.block(rule.latitudes(), block);
            Parallels.onSphere(reduced)
                    .project(surface.apply(reduced), Parallels.block(rule.weights(), block), coefficients);
        });
        return new EllipsoidalSeries(model, ellipsoid, coefficients);
    }

    @Override
    public int degree() {
        return coefficients.degree();
    }

    @Override
    public Function<double[], Spectra> on(Shell shell) {
        Shell surface = Shell.above(ellipsoid, 0);
        Coefficients continued = shell.equals(surface) ? coefficients : continued(surface, shell);
        return reduced -> Parallels.onSphere(reduced).sum(continued);
    }

    private Coefficients continued(Shell from, Shell to) {
        Coefficients continued = new Coefficients(degree());
        Workers.forEach(degree() + 1, Progress.NONE, "", m -> {
            for (int n = m; n <= degree(); n++) {
                double ratio = secondKindRatio(n, m, to, from);
                continued.add(n, m, ratio * coefficients.cosine(n, m), ratio * coefficients.sine(n, m));
            }
        });
        return continued;
    }

    /**
     * Q on one shell over Q on another. But for a constant, Q is a^-(n+1) F((n+m+1)/2, (n-m+1)/2; n+3/2; e^2), with the
     * shell's semi-major axis a and eccentricity e. All the terms of this hypergeometric series are positive.
     */
    static double secondKindRatio(int n, int m, Shell shell, Shell reference) {
        double squared = shell.eccentricitySquared();
        double referenceSquared = reference.eccentricitySquared();
        double term = 1;
        double referenceTerm = 1;
        double sum = 1;
        double referenceSum = 1;
        for (int k = 0; term > 1e-17 * sum || referenceTerm > 1e-17 * referenceSum; k++) {
            double growth = ((n + m + 1) / 2.0 + k) * ((n - m + 1) / 2.0 + k) / ((n + 1.5 + k) * (k + 1));
            term *= growth * squared;
            referenceTerm *= growth * referenceSquared;
            sum += term;
            referenceSum += referenceTerm;
        }
        return Math.pow(reference.major() / shell.major(), n + 1) * sum / referenceSum;
    }
}
