package org.cotidal.engine.mapping;

import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;

/**
 * What all patches share, estimated on a sample of them by maximum likelihood: the shapes of the covariance functions,
 * and each channel's true noise level. That differs from the formal one because eddies last longer than a repeat cycle,
 * which hurts a wave with a long alias period, such as K1, the most.
 *
 * @param units each channel's typical error, metres
 */
record Calibration(Covariance covariance, double[] units) {
    private static final int MOST_MOVES = 8;

    /** How far the log of a channel's noise variance may lie from its formal value. */
    private static final double NOISE_DOUBT = 1;

    /** A gain in log-likelihood smaller than this is chance. */
    private static final double WORTHWHILE = 4;

    /** Searches from the shape {@code start}, for channels of 1 or 2 {@code parts}. */
    static Calibration of(List<Sample> samples, List<Patch> patches, Covariance start, int parts, Progress progress) {
        double[] formal = IntStream.range(0, samples.get(0).values().size())
                .mapToDouble(c -> Median.of(samples.stream()
                        .mapToDouble(sample -> sample.values().get(c).error())
                        .toArray()))
                .toArray();
        Trial best = Trial.of(patches, start, formal, parts, progress);
        for (int move = 0; move < MOST_MOVES; move++) {
            progress.report((double) move / MOST_MOVES, "Estimating covariances");
            Trial before = best;
            for (int way = 0; way < best.covariance.neighbours().size(); way++) {
                Trial trial = Trial.of(patches, best.covariance.neighbours().get(way), formal, parts, progress);
                best = trial.misfit < best.misfit - WORTHWHILE ? trial : best;
            }
            if (best.misfit == before.misfit) {
                break;
            }
        }
        double[] noise = best.noise;
        return new Calibration(
                best.covariance,
                IntStream.range(0, formal.length)
                        .mapToDouble(c -> formal[c] * Math.sqrt(noise[c]))
                        .toArray());
    }

    /** How well one shape fits, and the median noise variance that it finds in each channel. */
    private record Trial(Covariance covariance, double misfit, double[] noise) {
        static Trial of(List<Patch> patches, Covariance covariance, double[] units, int parts, Progress progress) {
            List<Trial> each = Workers.map(
                    patches.size(), progress.silent(), "", i -> of(patches.get(i), covariance, units, parts));
            return new Trial(
                    covariance,
                    each.stream().mapToDouble(Trial::misfit).sum(),
                    IntStream.range(0, units.length)
                            .mapToDouble(c -> Median.of(each.stream()
                                    .mapToDouble(trial -> trial.noise[c])
                                    .toArray()))
                            .toArray());
        }

        static Trial of(Patch patch, Covariance covariance, double[] units, int parts) {
            Modes modes = Modes.of(patch, covariance, units, Collocation.offset(patch, parts), new double[0][]);
            Spectrum.Fitter fitter = new Spectrum.Fitter(modes.strengths(), parts, false);
            List<Spectrum> spectra = modes.data().stream()
                    .map(data -> fitter.fit(data, NOISE_DOUBT))
                    .toList();
            double common = parts * units.length * (modes.logNoise() + Math.log(modes.strengths()[0]));
            return new Trial(
                    covariance,
                    common + spectra.stream().mapToDouble(Spectrum::misfit).sum(),
                    spectra.stream().mapToDouble(Spectrum::noise).toArray());
        }
    }
}
