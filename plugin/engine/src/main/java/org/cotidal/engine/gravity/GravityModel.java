package org.cotidal.engine.gravity;

import java.time.Instant;
import java.util.List;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.spectral.Coefficients;
import org.jspecify.annotations.Nullable;

/**
 * The Earth's attraction as fully normalised spherical harmonics, at one epoch.
 *
 * @param gm the geocentric gravitational constant, m3/s2
 * @param radius the radius that the coefficients refer to, metres
 * @param epoch when a model that varies with time was evaluated; null for a static one
 * @param errorVariances for each degree, the sum of the squares of its coefficients' stated errors; empty when none is
 */
public record GravityModel(
        String name,
        double gm,
        double radius,
        TideSystem tideSystem,
        @Nullable Instant epoch,
        Coefficients coefficients,
        List<Double> errorVariances) {

    public GravityModel {
        errorVariances = List.copyOf(errorVariances);
    }

    /** A model that states no errors. */
    public GravityModel(
            String name,
            double gm,
            double radius,
            TideSystem tideSystem,
            @Nullable Instant epoch,
            Coefficients coefficients) {
        this(name, gm, radius, tideSystem, epoch, coefficients, List.of());
    }
    /** What reports say of the model. */
    public record Summary(
            String name,
            int degree,
            double gm,
            double radius,
            TideSystem tideSystem,
            @Nullable Instant epoch) {}

    public Summary summary() {
        return new Summary(name, coefficients.degree(), gm, radius, tideSystem, epoch);
    }

    public GravityModel withTideSystem(TideSystem system) {
        return new GravityModel(name, gm, radius, system, epoch, coefficients, errorVariances);
    }

    /** Writes all but the errors, which a fit does not need. */
    public void writeTo(Archive.Writer out) {
        out.text(name);
        out.text(tideSystem.name());
        out.text(epoch == null ? "" : epoch.toString());
        out.doubles(gm, radius, coefficients.degree());
        for (int n = 0; n <= coefficients.degree(); n++) {
            double[] pairs = new double[2 * n + 2];
            for (int m = 0; m <= n; m++) {
                pairs[2 * m] = coefficients.cosine(n, m);
                pairs[2 * m + 1] = coefficients.sine(n, m);
            }
            out.doubles(pairs);
        }
    }

    public static GravityModel readFrom(Archive.Reader in) {
        String name = in.text();
        TideSystem system = TideSystem.valueOf(in.text());
        String epoch = in.text();
        double[] constants = in.doubles();
        Coefficients coefficients = new Coefficients((int) constants[2]);
        for (int n = 0; n <= coefficients.degree(); n++) {
            double[] pairs = in.doubles();
            for (int m = 0; m <= n; m++) {
                coefficients.add(n, m, pairs[2 * m], pairs[2 * m + 1]);
            }
        }
        return new GravityModel(
                name, constants[0], constants[1], system, epoch.isEmpty() ? null : Instant.parse(epoch), coefficients);
    }

    /** Refuses a model that cannot place a level surface. */
    void requireWholeField() {
        if (coefficients.degree() < 2
                || !(Math.abs(coefficients.cosine(0, 0) - 1) < 1e-5)
                || !(Math.abs(coefficients.cosine(2, 0) + 4.84e-4) < 1e-6)) {
            throw new InputException("gravity: " + name + " is not the Earth's whole field, in which C00 is 1 and C20"
                    + " is near -4.84e-4. A change of the field, or a part of it, gives no geoid.");
        }
        if (tideSystem == TideSystem.UNKNOWN) {
            throw new InputException("gravity: " + name + " does not state its permanent-tide system. Give"
                    + " gravityTideSystem: free, zero or mean.");
        }
    }
}
