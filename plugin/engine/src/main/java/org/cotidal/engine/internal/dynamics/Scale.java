package org.cotidal.engine.internal.dynamics;

/**
 * A factor on the variances of a set of errors, estimated from the observations.
 *
 * <p>The likelihood is greatest where the set's {@link Energy} is as expected, and multiplying the variances by the
 * ratio of the two leads there: Foerstner's estimation of variance components, with the traces found by random draws (J.
 * Kusche, J. Geodesy 76, 641-652, 2003). A log-normal prior holds a factor of which the observations say little.
 *
 * @param start the log of the prior's median
 * @param doubt the prior's standard deviation
 * @param log the log of the factor
 */
record Scale(double start, double doubt, double log) {
    /** The plain iteration creeps up on its limit, so each step goes this much further. */
    private static final double OVERSHOOT = 1.3;

    /** The longest step in the log. */
    private static final double LONGEST_STEP = 3;

    static Scale of(double value, double doubt) {
        return new Scale(Math.log(value), doubt, Math.log(value));
    }

    double value() {
        return Math.exp(log);
    }

    Scale updated(Energy.Total energy) {
        // A complex degree of freedom that is fully determined would give the log a precision of one. Most are half so.
        double precision = Math.max(energy.expected(), Math.sqrt(energy.found() * energy.expected())) / 2;
        double step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, OVERSHOOT * Math.log(energy.ratio())));
        return new Scale(start, doubt, start + precision * (log + step - start) / (precision + 1 / (doubt * doubt)));
    }
}
