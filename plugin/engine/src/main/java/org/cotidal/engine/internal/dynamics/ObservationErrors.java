package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.dynamics.Inversion.Solution;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.internal.statistics.Median;
import org.jspecify.annotations.Nullable;

/**
 * How wrong one wave's observations are: their stated errors, times scales that the residuals give.
 *
 * <p>Along-track constants have a scale for the wave, a local one that all waves share, as eddies hurt them all, and a
 * scale for the long errors of passes. Gauges have one scale. {@link Screening} finds the bad ones.
 */
final class ObservationErrors {
    /** Smoothed constants show no noise, yet their variance is no less than this share of the stated one. */
    private static final double LEAST_SCALE = 0.6;

    /** The equations explain much of what sets a harbour apart, so the gauges' variances start at this share. */
    private static final double GAUGE_SCALE = 0.4;

    /** The variance of a pass's long error starts at this share of that of its points. */
    private static final double PASS_SHARE = 0.1;

    /**
     * Neighbouring passes that run the same way share much of their long error, and what ascending and descending ones
     * share cannot be seen at all. So that error is taken to average down no further than over this many passes.
     */
    private static final double INDEPENDENT_PASSES = 4;

    /** Square metres: the variance of a knot that no observation touches, which only has to be positive. */
    private static final double UNUSED_KNOT = 1e-12;

    private final Network network;
    private final ScaleField local;
    private final Screening screening;
    private final double[] stated;

    private Scale tracks = Scale.of(1, 2.5);
    private Scale gauges = Scale.of(GAUGE_SCALE, 1);
    private Scale passes = Scale.of(PASS_SHARE, 2);
    private Energy latest;

    /** Takes the constants of the observations, null where there is none; {@code local} has a place for each stretch. */
    ObservationErrors(Network network, @Nullable Harmonic[] constants, ScaleField local, Screening screening) {
        this.network = network;
        this.local = local;
        this.screening = screening;
        stated = new double[network.size()];
        Arrays.setAll(stated, i -> stated(constants[i], network.alongTrack(i)));
        latest = new Energy(new double[network.stretches()], new double[network.stretches()]);
    }

    private static double stated(@Nullable Harmonic value, boolean alongTrack) {
        if (value == null) {
            return Double.POSITIVE_INFINITY;
        }
        double error = value.error() > 0 ? value.error() : alongTrack ? DefaultErrors.CONSTANT : 0;
        return error * error + (alongTrack ? 0 : Math.pow(DefaultErrors.harbour(value.amplitude()), 2));
    }

    /** Starts from what a stronger wave found, but from the along-track scale of the strongest: K1's is not typical. */
    void startFrom(ObservationErrors stronger, ObservationErrors strongest) {
        tracks = Scale.of(strongest.tracks.value(), tracks.doubt());
        gauges = Scale.of(stronger.gauges.value(), gauges.doubt());
        screening.startFrom(stronger.screening);
    }

    /** That of an observation, unless it is bad. */
    double variance(int i) {
        return stated[i]
                * (network.alongTrack(i)
                        ? Math.max(LEAST_SCALE, tracks.value() * local.at(network.stretch(i)))
                        : gauges.value());
    }

    /** The variance by which a harbour with a wave of this amplitude differs from the water that the mesh holds. */
    double harbourVariance(double amplitude) {
        return gauges.value() * Math.pow(DefaultErrors.harbour(amplitude), 2);
    }

    Noise noise() {
        double[] variances = new double[stated.length];
        Arrays.setAll(variances, i -> variance(i) * screening.inflation(i));
        return new Noise(network, variances);
    }

    /** The variance of the error at each knot, in proportion to that of the points around it. */
    double[] knots(Noise noise) {
        double[] counts = new double[network.knots()];
        double[] weights = new double[counts.length];
        for (int i = 0; i < stated.length; i++) {
            for (int k = 0; k < 2 && network.knot(i) >= 0 && noise.uses(i); k++) {
                counts[network.knot(i) + k]++;
                weights[network.knot(i) + k] += 1 / noise.variance(i);
            }
        }
        double scale = passes.value();
        Arrays.setAll(counts, k -> counts[k] == 0 ? UNUSED_KNOT : scale * counts[k] / weights[k]);
        return counts;
    }

    /** The variance of the error that all the passes of a region may have in common, which no fit can remove. */
    double commonVariance() {
        return Median.orElse(knots(noise()), 0) / INDEPENDENT_PASSES;
    }

    /** Moves the scales towards what some solutions show, and returns the energy of the observations' own errors. */
    Energy.Total learn(Noise noise, List<Solution> solutions, Map<Integer, Miss> misses, Energy.Total knots) {
        double[] ones = new double[2 * stated.length];
        Arrays.fill(ones, 1);
        double[] weighed = noise.weigh(ones);
        double[] weights = new double[network.stretches()];
        boolean[] alongTrack = new boolean[network.stretches()];
        for (int i = 0; i < stated.length; i++) {
            // A point between two better ones can have a negative weight.
            weights[network.stretch(i)] += Math.max(Math.abs(weighed[2 * i]), 0.1 / noise.variance(i));
            alongTrack[network.stretch(i)] = network.alongTrack(i);
        }
        Energy energy = Energy.of(solutions, solution -> Complex.norms(sums(noise.weigh(solution.residuals()))))
                .times(stretch -> weights[stretch] > 0 ? 1 / weights[stretch] : 0);
        screening.judge(energy, noise, solutions.get(0).residuals(), misses);
        Energy good = energy.times(stretch -> screening.holdsBad(stretch) ? 0 : 1);
        latest = good.times(stretch -> alongTrack[stretch] ? 1 : 0);
        tracks = tracks.updated(latest.total(stretch -> 1));
        gauges = gauges.updated(good.total(stretch -> alongTrack[stretch] ? 0 : 1));
        passes = passes.updated(knots);
        return good.total(stretch -> 1);
    }

    private double[] sums(double[] weighed) {
        double[] sums = new double[2 * network.stretches()];
        for (int i = 0; i < stated.length; i++) {
            Complex.at(weighed, i).addTo(sums, network.stretch(i));
        }
        return sums;
    }

    /** The energy of each good stretch of a pass when last measured, scaled so that its total is as expected. */
    Energy pattern() {
        double ratio = latest.total(stretch -> 1).ratio();
        return new Energy(
                Arrays.stream(latest.found()).map(found -> found / ratio).toArray(), latest.expected());
    }

    Screening screening() {
        return screening;
    }

    /** The factor by which the along-track errors exceed the stated ones. */
    double errorRatio() {
        return Math.sqrt(tracks.value());
    }
}
