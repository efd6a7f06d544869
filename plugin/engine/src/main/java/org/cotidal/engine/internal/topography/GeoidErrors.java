package org.cotidal.engine.internal.topography;

import java.util.List;
import org.cotidal.engine.gravity.GravityModel;

/**
 * The spectrum of what a gravity model gets wrong.
 *
 * @param degree its last
 * @param stated for each degree, the variance of its geoid's error by its own account, square metres; may be empty
 */
public record GeoidErrors(int degree, List<Double> stated) {
    public static GeoidErrors of(GravityModel gravity) {
        return new GeoidErrors(
                gravity.coefficients().degree(),
                gravity.errorVariances().stream()
                        .map(variance -> variance * gravity.radius() * gravity.radius())
                        .toList());
    }

    /** The commission error's variance at a degree. */
    double commission(int n) {
        return n < stated.size() ? stated.get(n) : 0;
    }

    /**
     * The shape of the omission error, 1 at the last degree. Above it, that is Kaula's rule, n^-3. Below, it is white
     * noise, n, since tracks and grid nodes sample the omitted geoid too sparsely, and alias it.
     */
    double omission(int n) {
        double ratio = (double) n / degree;
        return ratio < 1 ? ratio : 1 / (ratio * ratio * ratio);
    }
}
