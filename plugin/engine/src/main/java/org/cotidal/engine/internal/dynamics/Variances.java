package org.cotidal.engine.internal.dynamics;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * The sizes of everything that the fit of one wave treats as random.
 *
 * @param transport of the error of each element's transport, in either direction
 * @param volume of the error of each node's equation of continuity, or on the open boundary of its equation there
 * @param shared of each of the {@link Unknowns#shared} errors
 */
record Variances(double[] transport, double[] volume, double[] shared, Noise noise) {
    Variances withholding(IntPredicate withheld) {
        return new Variances(transport, volume, shared, noise.without(withheld));
    }

    /** Errors of the transports at random, four numbers for each element. */
    double[] drawTransports(SplittableRandom random) {
        double[] errors = new double[4 * transport.length];
        for (int k = 0; k < 2 * transport.length; k++) {
            Complex.draw(random, transport[k / 2]).addTo(errors, k);
        }
        return errors;
    }
}
