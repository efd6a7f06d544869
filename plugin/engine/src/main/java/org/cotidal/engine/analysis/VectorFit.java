package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;

/**
 * The harmonic analysis of a record with two components, such as a current's. Both have the same waves, inferences and
 * robust weights.
 *
 * @param waves in the order asked for, and otherwise the greatest first
 * @param step the usual seconds between samples
 * @param varianceExplained the share of both components' variance that the waves take out; NaN if they never change
 * @param doubts sentences on what may make the constants wrong
 * @param remarks sentences on the lesser waves
 */
public record VectorFit(
        HarmonicFit east,
        HarmonicFit north,
        List<Wave> waves,
        double step,
        double varianceExplained,
        List<String> doubts,
        List<String> remarks) {

    /**
     * One wave.
     *
     * @param spread the covariance of its in-phase and quadrature parts, east and then north, scaled so that it gives
     *     the squared half-width of a 95 % interval
     */
    public record Wave(HarmonicFit.Wave east, HarmonicFit.Wave north, double[][] spread) {}

    /** Fits components at times in rising order. */
    public static VectorFit of(
            double[] times, double[] east, double[] north, WaveChoice choice, boolean robust, Progress progress) {
        List<Samples> record = List.of(new Samples(times, east), new Samples(times, north));
        List<HarmonicAnalysis> solved = HarmonicAnalysis.solve(record, choice, WaveChoice::usual, robust, progress);
        List<HarmonicFit> fits = solved.stream().map(HarmonicAnalysis::result).toList();
        List<Constituent> weather = Weather.waves(times, choice, fits);
        if (!weather.isEmpty()) {
            HarmonicFit first = fits.get(0);
            solved = HarmonicAnalysis.solve(
                    record, choice, sampling -> Weather.rest(times, weather, first), robust, progress.silent());
            fits = solved.stream()
                    .map(part -> part.result().without(weather, first))
                    .toList();
        }
        HarmonicFit u = fits.get(0);
        HarmonicFit v = fits.get(1);
        List<Wave> waves = new ArrayList<>();
        for (int k = 0; k < u.waves().size(); k++) {
            HarmonicFit.Wave wave = u.waves().get(k);
            waves.add(new Wave(wave, v.waves().get(k), solved.get(0).spread(solved.get(1), wave)));
        }
        waves.sort(choice.order(
                wave -> wave.east.constituent(),
                wave -> Math.hypot(
                        wave.east.harmonic().amplitude(), wave.north.harmonic().amplitude())));
        double variance = u.variance(east) + v.variance(north);
        double left = Math.pow(u.residualRms(), 2) + Math.pow(v.residualRms(), 2);
        List<String> doubts = new ArrayList<>(u.principalWarnings());
        fits.stream()
                .filter(fit -> !robust)
                .flatMap(fit -> SeriesWarnings.outliers("readings", "storms", times, fit.residuals()).stream())
                .findFirst()
                .ifPresent(doubts::add);
        return new VectorFit(
                u,
                v,
                waves,
                Sampling.of(times).step(),
                variance < 1e-18 ? Double.NaN : 1 - left / variance,
                doubts,
                u.lesserWarnings());
    }
}
