package org.cotidal.engine.internal.dynamics;

/**
 * How a fit without a gauge would miss it.
 *
 * @param difference the gauge less that fit
 * @param variance that of each part of the fit's error there, without the gauge's own
 */
record Miss(Complex difference, double variance) {
    /** Beyond this, the fit knows nothing of a place but from its gauge, and rounding would swamp the rest. */
    private static final double LEAST_REDUNDANCY = 1e-7;

    /**
     * Takes a gauge out of a solution without solving again (D. M. Allen, Technometrics 16, 125-127, 1974).
     *
     * @param fitted the variance of the fit at the gauge, and {@code own} that which the gauge was given
     */
    static Miss of(Complex residual, double fitted, double own) {
        double redundancy = Math.max(LEAST_REDUNDANCY, Math.min(1, 1 - fitted / own));
        return new Miss(residual.times(1 / redundancy), own * (1 / redundancy - 1));
    }

    /** Half the squared difference, over what is expected of a gauge with this variance of its own: 1 on average. */
    double surprise(double own) {
        return difference.norm() / (2 * (variance + own));
    }
}
