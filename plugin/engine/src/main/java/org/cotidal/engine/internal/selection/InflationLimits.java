package org.cotidal.engine.internal.selection;

/**
 * The greatest variance inflation at which a constituent is fitted. A variance inflation factor is the variance of a
 * coefficient over what it would be if no other term resembled its own; the standard error grows by its root. It is
 * Rayleigh's criterion made general: two evenly sampled waves that drift d cycles apart over the record have the factor
 * 1 / (1 - sinc(d)^2), with sinc(d) = sin(pi d) / (pi d), and gaps and aliases raise it in the same way.
 *
 * <p>A series is strict, because it can infer the wave that it leaves out. A map cannot, and averages its errors over
 * many places, so it is lenient.
 */
public final class InflationLimits {
    /** One place, a wave chosen unasked: its error grows by a fifth at most. Two waves reach it at d = 0.57. */
    public static final double SERIES_CHOSEN = 1 / 0.7;

    /** One place, a wave that the user named: its error doubles at most. Two waves reach it at d = 0.29. */
    public static final double SERIES_NAMED = 4;

    /**
     * One place, a principal wave that only gaps obscure, as when a gauge dries: its error may grow tenfold, which is
     * still far less than leaving it out would cost. M2 reaches it when a fifth of each tide is seen.
     */
    public static final double SERIES_PRINCIPAL = 100;

    /** The same for N2, Q1 and M4, which would otherwise be counted into the principal waves. */
    public static final double SERIES_SECONDARY = 25;

    /** The orthonormal series: the usual rule of thumb in regression. Two waves reach it at d = 0.18. */
    public static final double ORTHONORMAL = 10;

    /** The median cell of a map. Two waves reach it at d = 1/6, as K1 and Ssa do in 18 months under Jason. */
    public static final double CELLS = 12;

    private InflationLimits() {}
}
