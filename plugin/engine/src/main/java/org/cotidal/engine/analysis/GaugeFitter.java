package org.cotidal.engine.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.Gauge;
import org.cotidal.engine.internal.quality.Tide;
import org.jspecify.annotations.Nullable;

/**
 * Fits one place's heights as the checks leave them, and gives the checks their tide. That has every wave that the
 * times allow, whichever the user asked for. The first and last such fits are kept, since either is usually the one that the user wants.
 */
final class GaugeFitter implements Tide.Fitter {
    private final Samples read;
    private final boolean turns;
    private final Progress progress;
    private @Nullable Fitted first;
    private @Nullable Fitted last;

    /** {@code turns} says that the heights are high and low waters. */
    GaugeFitter(Samples read, boolean turns, Progress progress) {
        this.read = read;
        this.turns = turns;
        this.progress = progress;
    }

    @Override
    public Optional<Tide> fit(Gauge gauge) {
        try {
            HarmonicFit fit =
                    fit(samples(gauge), WaveChoice.AUTOMATIC, false, last == null ? progress : progress.silent());
            first = first == null ? new Fitted(gauge, fit) : first;
            last = new Fitted(gauge, fit);
            return Optional.of(tide(fit));
        } catch (InputException tooFew) {
            // The user's own fit will say why, if it fails too.
            return Optional.empty();
        }
    }

    /** The fit that the user asked for. */
    HarmonicFit fit(Gauge gauge, WaveChoice choice, boolean robust, Progress own) {
        return Stream.concat(Stream.ofNullable(first), Stream.ofNullable(last))
                .filter(kept -> kept.gauge.equals(gauge) && choice.equals(WaveChoice.AUTOMATIC) && !robust)
                .map(Fitted::fit)
                .findFirst()
                .orElseGet(() -> fit(samples(gauge), choice, robust, own));
    }

    HarmonicFit fit(Samples samples, WaveChoice choice, boolean robust, Progress own) {
        return fit(samples, choice, WaveChoice.usual(Sampling.of(samples.time())), robust, own);
    }

    /** The same, choosing from a list. */
    HarmonicFit fit(Samples samples, WaveChoice choice, List<Constituent> usual, boolean robust, Progress own) {
        return turns
                ? TurningPoints.withoutSlopes(
                        HarmonicAnalysis.of(TurningPoints.withSlopes(samples), choice, usual, robust, own))
                : HarmonicAnalysis.of(samples, choice, usual, robust, own);
    }

    /** The gauge's times and heights, with the weights and covariates that their rows were read with. */
    Samples samples(Gauge gauge) {
        Samples rows = gauge.size() == read.size() ? read : read.subset(gauge.row());
        return new Samples(gauge.time(), gauge.height(), rows.weight(), rows.covariates());
    }

    private Tide tide(HarmonicFit fit) {
        List<HarmonicFit.Wave> fast = fit.waves().stream()
                .filter(wave -> wave.constituent().species() > 0)
                .toList();
        List<Constituent> waves =
                fast.stream().map(HarmonicFit.Wave::constituent).toList();
        return (times, derivative) -> {
            Design design = new Design(new Samples(times, times), waves);
            double[] coefficients = new double[design.width()];
            for (int k = 0; k < waves.size(); k++) {
                double speed = Math.toRadians(waves.get(k).speed()) / Times.HOUR;
                double cosine = fast.get(k).harmonic().inPhase();
                double sine = fast.get(k).harmonic().quadrature();
                for (int order = 0; order < derivative; order++) {
                    double before = cosine;
                    cosine = speed * sine;
                    sine = -speed * before;
                }
                coefficients[design.column(k)] = cosine;
                coefficients[design.column(k) + 1] = sine;
            }
            return design.combine(coefficients, progress.silent());
        };
    }

    private record Fitted(Gauge gauge, HarmonicFit fit) {}
}
