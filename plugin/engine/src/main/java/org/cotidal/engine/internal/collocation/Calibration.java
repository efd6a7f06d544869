package org.cotidal.engine.internal.collocation;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.statistics.Median;

/**
 * What all patches share, estimated on a sample of them: the shapes of the covariance functions, and each channel's true
 * noise level. That differs from the formal one because eddies last longer than a repeat cycle, which hurts a wave with
 * a long alias period, such as K1, the most.
 *
 * <p>A coordinate search minimises, summed over the patches, the restricted (REML) deviance
 *
 * <pre>
 * parts channels (ln |N| + ln lambda(0)) + the sum over the channels of their spectra's deviances
 * </pre>
 *
 * in the symbols of {@link Modes}. The first term is the Jacobian of the change to modes, and the cost of the free mean.
 * A channel's true error is its formal one times the root of its median noise variance over the patches.
 *
 * @param formal each channel's median stated error, metres
 * @param units each channel's typical true error, metres
 */
record Calibration(Covariance covariance, double[] formal, double[] units) {
    /** Constants that were smoothed beforehand show no noise, yet are no better than this share of their stated error. */
    private static final double LEAST_RATIO = 0.5;

    /** A round moves each parameter a step at most, and six steps reach nearly any plausible shape. */
    private static final int MOST_ROUNDS = 6;

    /** The prior standard deviation of the log of a noise variance about its formal value: wide, to let the data tell. */
    private static final double NOISE_LOG_SIGMA = 1;

    /** A likelihood-ratio test: chi-squared with one degree of freedom passes this by chance once in 70 times. */
    private static final double SIGNIFICANT_FALL = 6;

    /** Searches from the shape {@code start}, one parameter at a time, for channels of 1 or 2 {@code parts}. */
    static Calibration of(List<Sample> samples, List<Patch> patches, Covariance start, int parts, Progress progress) {
        double[] formal = IntStream.range(0, samples.get(0).values().size())
                .mapToDouble(c -> Median.of(samples.stream()
                        .mapToDouble(sample -> sample.values().get(c).error())
                        .toArray()))
                .toArray();
        Set<Covariance> tried = new HashSet<>(Set.of(start));
        Trial best = Trial.of(patches, start, formal, parts, progress);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            progress.report((double) round / MOST_ROUNDS, "Estimating covariances");
            for (int way = 0; way < start.neighbours().size(); way++) {
                Covariance next = best.covariance.neighbours().get(way);
                // A level's steady noise looks just like its signal, so there the noise's shape stays as given.
                boolean identifiable = parts == 2 || next.track().equals(start.track());
                if (identifiable && tried.add(next)) {
                    Trial trial = Trial.of(patches, next, formal, parts, progress);
                    best = trial.deviance < best.deviance - SIGNIFICANT_FALL ? trial : best;
                }
            }
        }
        double[] ratios = Arrays.stream(best.noise)
                .map(noise -> Math.max(parts == 2 ? LEAST_RATIO : 1, Math.sqrt(noise)))
                .toArray();
        double[] units = IntStream.range(0, formal.length)
                .mapToDouble(c -> formal[c] * ratios[c])
                .toArray();
        return new Calibration(best.covariance, formal, units);
    }

    /** The greatest ratio of a channel's true error to its stated one. */
    double errorRatio() {
        return IntStream.range(0, units.length)
                .mapToDouble(c -> units[c] / formal[c])
                .max()
                .orElse(1);
    }

    /** How well one shape fits, and the median noise variance that it finds in each channel. */
    private record Trial(Covariance covariance, double deviance, double[] noise) {
        static Trial of(List<Patch> patches, Covariance covariance, double[] units, int parts, Progress progress) {
            List<Trial> each = Workers.map(
                    patches.size(), progress.silent(), "", i -> of(patches.get(i), covariance, units, parts));
            return new Trial(
                    covariance,
                    each.stream().mapToDouble(Trial::deviance).sum(),
                    IntStream.range(0, units.length)
                            .mapToDouble(c -> Median.of(each.stream()
                                    .mapToDouble(trial -> trial.noise[c])
                                    .toArray()))
                            .toArray());
        }

        static Trial of(Patch patch, Covariance covariance, double[] units, int parts) {
            Modes modes = Modes.of(patch, new Calibration(covariance, units, units), patch.offset(parts), List.of());
            Spectrum.Fitter fitter = new Spectrum.Fitter(modes.eigenvalues(), parts, false);
            List<Spectrum> spectra = modes.data().stream()
                    .map(data -> fitter.fit(data, NOISE_LOG_SIGMA))
                    .toList();
            double common = parts * units.length * (modes.noiseLogDeterminant() + Math.log(modes.eigenvalues()[0]));
            return new Trial(
                    covariance,
                    common + spectra.stream().mapToDouble(Spectrum::deviance).sum(),
                    spectra.stream().mapToDouble(Spectrum::noise).toArray());
        }
    }
}
