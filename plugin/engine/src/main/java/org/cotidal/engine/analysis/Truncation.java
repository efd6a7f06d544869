package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;

/**
 * Fits a record that lacks its low waters, because its gauge dries.
 *
 * <p>When the tide is near the floor, the gauge is wet only if the weather lifts the sea. Those heights are too high
 * on average, and a plain fit, which is free to do as it likes in the gaps, makes the tide too small. The bias grows
 * with the square of the residuals, most of which are slow. So their running mean is taken off the heights, and the
 * fit repeated until it settles (backfitting: Hastie and Tibshirani 1990). The mean's error and the long-period waves
 * stay those of the plain fit, since the weather is their noise.
 */
final class Truncation {
    private static final int MOST_ROUNDS = 12;

    /** Metres by which the running mean may still change, as a root mean square. */
    private static final double SETTLED = 3e-4;

    /** A running mean over a lunar day holds no tide. */
    private static final double WINDOW = 24.84 * Times.HOUR;

    private Truncation() {}

    /** The fit that allows for the weather, starting from the {@code plain} one. Its residuals are the heights' own. */
    static HarmonicFit fit(Samples samples, HarmonicFit plain, Function<Samples, HarmonicFit> fitter) {
        HarmonicFit fit = plain;
        double[] residuals = plain.residuals();
        double[] weather = new double[samples.size()];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] next = runningMean(samples.time(), runningMean(samples.time(), residuals));
            Rows.add(weather, -1, next);
            if (Rows.dot(weather, weather, weather.length) < SETTLED * SETTLED * weather.length) {
                break;
            }
            weather = next;
            double[] calm = samples.height().clone();
            Rows.add(calm, -1, weather);
            fit = fitter.apply(new Samples(samples.time(), calm, samples.weight(), samples.covariates()));
            residuals = fit.residuals().clone();
            Rows.add(residuals, 1, weather);
        }
        List<HarmonicFit.Wave> waves = fit.waves().stream()
                .map(wave -> wave.constituent().species() > 0
                        ? wave
                        : plain.find(wave.constituent()).orElse(wave))
                .toList();
        return new HarmonicFit(
                new HarmonicFit.Term(fit.mean().value(), plain.mean().halfWidth()),
                plain.terms(),
                waves,
                fit.conflicts(),
                fit.doubts(),
                residuals,
                fit.weights(),
                fit.rejected());
    }

    /** Less the mean of all the values. */
    private static double[] runningMean(double[] time, double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double[] means = new double[values.length];
        double sum = 0;
        for (int i = 0, from = 0, to = 0; i < values.length; i++) {
            for (; to < values.length && time[to] < time[i] + WINDOW / 2; to++) {
                sum += values[to];
            }
            for (; time[from] < time[i] - WINDOW / 2; from++) {
                sum -= values[from];
            }
            means[i] = sum / (to - from) - mean;
        }
        return means;
    }
}
