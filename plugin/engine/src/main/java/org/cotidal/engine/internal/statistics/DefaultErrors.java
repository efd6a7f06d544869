package org.cotidal.engine.internal.statistics;

/**
 * The standard errors, in metres, of observations that state none. They only weigh one observation against another:
 * every method takes the size of its errors from the residuals.
 */
public final class DefaultErrors {
    /** A height from TOPEX's altimeter, as Ardalan and Hashemi-Farahani weigh it. */
    public static final double TOPEX = 0.02;

    /** A height from Poseidon, which shared that satellite, likewise. */
    public static final double POSEIDON = 0.03;

    /** Any other height in the cells of a map, whose stored sums give this the weight one. So it must never change. */
    public static final double HEIGHT_IN_CELLS = TOPEX;

    /** Any other height in the orthonormal series. Stored sums depend on it too. */
    public static final double HEIGHT_IN_SERIES = POSEIDON;

    /** Each part of a harmonic constant: about what a year at a gauge, or a decade of altimetry, gives. */
    public static final double CONSTANT = 0.01;

    /** Metres up an unknown river at which nothing is known of the tide but its size. */
    private static final double ASHORE = 80_000;

    private DefaultErrors() {}

    /** How far even a perfect gauge's constant lies from that of the sea around it: 2 mm, and 2 % of the amplitude. */
    public static double harbour(double amplitude) {
        return 0.002 + 0.02 * amplitude;
    }

    /**
     * How far the constant of a place some metres ashore lies from that of the nearest water. It is up a creek or river that
     * the map lacks, where the tide wanders off as a random walk does.
     */
    public static double ashore(double amplitude, double metres) {
        return amplitude * Math.min(1, Math.sqrt(metres / ASHORE));
    }
}
