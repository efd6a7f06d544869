package org.cotidal.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.gridding.Sample;

/**
 * The mean sea level of the {@link LevelBins} of one cell, and its errors.
 *
 * <p>Neighbouring bins often hold different cycles, or different missions, so their errors are given as independent. A
 * gridder told that they share an eddy would read its size from their differences, and take a multiple of it off the
 * whole region. What they do share cannot be filtered out, and is given apart, to be added to the map's error.
 *
 * <p>Overflights a few days apart see the same eddy. If a share s of their variance v has the correlation exp(-t / T),
 * it leaves s v (1 / n + (1 - 1 / n) r) in the mean of n that are spread evenly over a span S, where r = 2 (T / S)
 * (1 - (T / S) (1 - exp(-S / T))) is the mean correlation of a pair.
 *
 * @param index the cell's
 * @param sharedVariance that of the error that the samples have in common, square metres
 */
record BinLevels(int index, List<Sample> samples, double sharedVariance) {
    /** T, in years: a month, as mid-latitude eddies last in altimeter records. */
    private static final double EDDY_LIFE = 1.0 / 12;

    /** s. The rest is the altimeter's noise and the errors of its corrections. */
    private static final double EDDY_SHARE = 0.75;

    /**
     * Solves a cell's bins.
     *
     * @param tide gives the constants of each of the table's waves at a longitude and latitude
     * @param variance that of one overflight, square metres
     */
    static BinLevels of(
            CellTable table,
            int index,
            List<double[]> bins,
            BiFunction<Double, Double, List<Harmonic>> tide,
            double variance) {
        List<Sample> samples = new ArrayList<>();
        double[] total = new double[LevelBins.TERMS];
        for (double[] bin : bins) {
            double lon = table.lon(index, bin[LevelBins.X] / bin[LevelBins.WEIGHT]);
            double lat = table.lat(index, bin[LevelBins.Y] / bin[LevelBins.WEIGHT]);
            samples.add(new Sample(lon, lat, false, List.of(level(bin, tide.apply(lon, lat), variance))));
            Arrays.setAll(total, k -> total[k] + bin[k]);
        }
        double alone = 1.0 / (double) table.cell(index).overflights;
        return new BinLevels(index, samples, EDDY_SHARE * variance * (alone + (1 - alone) * correlation(total)));
    }

    private static Harmonic level(double[] bin, List<Harmonic> tide, double variance) {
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
        return new Harmonic(level, 0, Math.sqrt(variance / bin[LevelBins.OVERFLIGHTS] + fromTide));
    }

    private static double correlation(double[] sums) {
        double mean = sums[LevelBins.TIME] / sums[LevelBins.WEIGHT];
        double spread = sums[LevelBins.TIME_SQUARED] / sums[LevelBins.WEIGHT] - mean * mean;
        double lives = Math.sqrt(12 * Math.max(0, spread)) / EDDY_LIFE;
        return lives < 1e-3 ? 1 : 2 / lives * (1 + Math.expm1(-lives) / lives);
    }
}
