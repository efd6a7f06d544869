package org.cotidal.engine.internal.cells;

import java.util.Optional;
import org.cotidal.engine.internal.statistics.OutlierLimits;

/**
 * The test for bad heights in one cell: those further than {@code limit} metres from the cell's own fit.
 *
 * <p>It is a test of the externally studentised residual against k. For n overflights with r degrees of freedom, and
 * v = r plus those of the prior, that is a test of the plain residual against
 *
 * <pre>
 * limit = k sqrt( (r / n) v / (v - 1 + k^2) overflightVariance + scatterVariance )
 * </pre>
 *
 * where r / n is the mean redundancy of an overflight.
 *
 * @param coefficients the fit, for each term of a row but the height
 */
record Screen(double[] coefficients, double limit) {
    private static final double SIGMAS = OutlierLimits.CELL_SIGMAS;

    /** With fewer degrees of freedom, the fit follows a blunder so closely that good heights look as bad. */
    private static final double LEAST_FREEDOM = 5;

    /** The screen of a fit; empty when it has too few overflights to tell a bad one from the rest. */
    static Optional<Screen> of(CellFit fit) {
        if (fit.freedom() < LEAST_FREEDOM) {
            return Optional.empty();
        }
        // Studentised by the other overflights alone: a blunder pulls the fit towards itself and swells the variance.
        double freedom = fit.freedom() + CellFit.PRIOR_FREEDOM;
        double shrinkage = fit.freedom() / (double) fit.overflights() * freedom / (freedom - 1 + SIGMAS * SIGMAS);
        double limit = SIGMAS * Math.sqrt(shrinkage * fit.overflightVariance() + fit.scatterVariance());
        return Optional.of(new Screen(fit.coefficients(), Math.max(limit, OutlierLimits.CELL_LEAST)));
    }
}
