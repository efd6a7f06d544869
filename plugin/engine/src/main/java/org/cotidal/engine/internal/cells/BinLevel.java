package org.cotidal.engine.internal.cells;

import java.util.List;
import org.cotidal.engine.astronomy.Harmonic;

/**
 * The mean sea level of one of the {@link LevelBins}, and its standard error.
 *
 * <p>Overflights a few days apart see the same eddy. If a share s of their variance v has the correlation exp(-t / T),
 * the mean of n that are spread evenly over a span S has the variance v (1 / n + s (1 - 1 / n) r), where r = 2 (T / S)
 * (1 - (T / S) (1 - exp(-S / T))) is the mean correlation of a pair.
 */
final class BinLevel {
    /** T, in years: a month, as mid-latitude eddies last in altimeter records. */
    private static final double EDDY_LIFE = 1.0 / 12;

    /** s. The rest is the altimeter's noise and the errors of its corrections. */
    private static final double EDDY_SHARE = 0.75;

    private BinLevel() {}

    /**
     * The level, as a constant with no quadrature part.
     *
     * @param tide the constants of each wave of the sums, at the bin
     * @param variance that of one overflight, square metres
     * @param errorRatio how many times the formal error of a mean was found too small in mapping the waves
     */
    static Harmonic of(double[] bin, List<Harmonic> tide, double variance, double errorRatio) {
        double weight = bin[LevelBins.WEIGHT];
        double level = bin[LevelBins.HEIGHT] / weight;
        double fromTide = 0;
        for (int k = 0; k < tide.size(); k++) {
            Harmonic wave = tide.get(k);
            double cos = bin[LevelBins.TERMS + 2 * k] / weight;
            double sin = bin[LevelBins.TERMS + 2 * k + 1] / weight;
            level -= wave.inPhase() * cos + wave.quadrature() * sin;
            fromTide += wave.error() > 0 ? wave.error() * wave.error() * (cos * cos + sin * sin) : 0;
        }
        double alone = 1 / bin[LevelBins.OVERFLIGHTS];
        double share = Math.max(
                Math.min(1, errorRatio * errorRatio * alone), alone + EDDY_SHARE * (1 - alone) * correlation(bin));
        return new Harmonic(level, 0, Math.sqrt(variance * share + fromTide));
    }

    private static double correlation(double[] bin) {
        double mean = bin[LevelBins.TIME] / bin[LevelBins.WEIGHT];
        double spread = bin[LevelBins.TIME_SQUARED] / bin[LevelBins.WEIGHT] - mean * mean;
        double lives = Math.sqrt(12 * Math.max(0, spread)) / EDDY_LIFE;
        return lives < 1e-3 ? 1 : 2 / lives * (1 + Math.expm1(-lives) / lives);
    }
}
