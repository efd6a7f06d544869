package org.cotidal.engine.internal.statistics;

/**
 * Where each method rejects a height. All three do so at 5 to 6 standard deviations of normal errors. The rules differ
 * because the methods keep different things: a series has all its residuals, a cell has only sums, and the orthonormal
 * series leaves residuals that are neither centred nor normal.
 */
public final class OutlierLimits {
    /** A series, in robust standard deviations: a height this near keeps its whole weight, as 99 % of good ones do. */
    public static final double SERIES_TRUSTED = 2.5;

    /** A series: from there the weight falls, to none at this distance. */
    public static final double SERIES_REJECTED = 6;

    /** A cell of a map, in studentised residuals. A normal error passes this once in 26 million heights. */
    public static final double CELL_SIGMAS = 5.5;

    /** A cell, metres. In a very quiet sea, a real surge or eddy is still no blunder. */
    public static final double CELL_LEAST = 0.25;

    /** The orthonormal series: fences this many interdecile ranges outside the deciles, or 5.1 standard deviations. */
    public static final double FENCE_RANGES = 1.5;

    /** The same, metres. However well the rest fit, a height this near them is no blunder. */
    public static final double FENCE_LEAST = 0.1;

    private OutlierLimits() {}
}
