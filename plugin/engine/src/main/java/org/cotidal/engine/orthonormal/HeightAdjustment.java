package org.cotidal.engine.orthonormal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.internal.selection.InflationLimits;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.sphere.Field;
import org.jspecify.annotations.Nullable;

/** Solves the sums of a record of heights, with the waves and at the degree that the record can carry. */
final class HeightAdjustment {
    private final HeightSums sums;
    private final ReadSummary reading;
    private final Conventions conventions;
    private final @Nullable Field reference;
    private final List<String> warnings = new ArrayList<>();
    private final ObservedSea sea;
    private final List<Integer> waves;
    private final SeaFunctions functions;
    private final NormalEquations.Solution solution;

    HeightAdjustment(Accumulator.Reading read, Conventions conventions, OrthonormalOptions options, Progress progress) {
        sums = read.sums();
        reading = read.summary();
        this.conventions = conventions;
        reference = options.reference();
        sea = new ObservedSea(sums.footprint(), sums.degree(), options.box(), options.land(), progress.part(0, 0.1));
        SeaFunctions usable = sea.functions(sums.degree(), progress);
        // With fewer than two heights for each unknown, a failure would say nothing about the waves.
        int affordable = Math.max(0, (int) Math.sqrt(sums.count() / (2.0 * sums.terms())) - 1);
        SeaFunctions trying = affordable < usable.degree() ? sea.functions(affordable, progress) : usable;
        int trialDegree = TrialFit.trialDegree(trying.degree(), sums.terms());
        waves = choose(sea.functions(trialDegree, progress), !options.waves().isEmpty(), progress.silent());
        Optional<NormalEquations.Solution> solved = solve(trying, progress.part(0.1, 1));
        while (solved.isEmpty()
                || (solved.get().inflation() > InflationLimits.ORTHONORMAL && trying.degree() > trialDegree)) {
            if (trying.degree() == 0) {
                throw new InputException("The normal equations of these heights are singular.");
            }
            int lower = Math.max(trying.degree() * 4 / 5, Math.min(trialDegree, trying.degree() - 1));
            trying = sea.functions(lower, progress);
            solved = solve(trying, progress.part(0.9, 1));
        }
        functions = trying;
        solution = solved.get();
        if (functions.degree() < usable.degree()) {
            warnings.add("The degree was lowered from " + sums.degree() + " to " + functions.degree()
                    + ": the heights are too few, or span too short a time, to separate the waves in more detail.");
        } else if (functions.degree() < sums.degree()) {
            warnings.add(sea.whyLowered(functions, progress));
        }
    }

    private List<Integer> choose(SeaFunctions trial, boolean required, Progress progress) {
        TrialFit choice = TrialFit.of(sums, trial, progress);
        if (choice.conflicts().isEmpty()) {
            return choice.kept();
        }
        String conflict = String.format(
                Locale.ROOT,
                "the times of these %,d heights, over %,.1f days, cannot separate %s.",
                sums.count(),
                (sums.lastTime() - sums.firstTime()) / Times.DAY,
                String.join("; ", choice.conflicts()));
        if (choice.kept().isEmpty()) {
            throw new InputException("No wave can be fitted: " + conflict + " Give a longer record.");
        }
        if (required) {
            throw new InputException("constituents: " + conflict + " Give a longer record, or ask for "
                    + names(choice.kept().stream()) + ".");
        }
        Stream<Integer> left = IntStream.range(0, sums.waves().size()).boxed().filter(wave -> !choice.kept()
                .contains(wave));
        warnings.add("Left out " + names(left) + ": " + conflict);
        return choice.kept();
    }

    private String names(Stream<Integer> indices) {
        return indices.map(wave -> sums.waves().get(wave).name()).collect(Collectors.joining(","));
    }

    private Optional<NormalEquations.Solution> solve(SeaFunctions trial, Progress progress) {
        return NormalEquations.of(sums, waves, trial, progress.part(0, 0.2)).solve(progress.part(0.2, 1));
    }

    OrthonormalFit fit() {
        OrthonormalSummary summary = new OrthonormalSummary(
                functions.degree(),
                functions.conditionNumber(),
                unknowns(),
                waves.stream().map(sums.waves()::get).toList(),
                sums.count(),
                Times.instant(sums.firstTime()),
                Times.instant(sums.lastTime()),
                Math.sqrt(residualSquares() / sums.weight()),
                varianceFactor(),
                reading.dropped(),
                reading.formats(),
                Stream.concat(warnings.stream(), reading.warnings().stream()).toList());
        return new OrthonormalFit(model(conventions.reference() == Reference.ELLIPSOID), summary, sums);
    }

    /** The model with the mean of the heights as its mean sea level, whatever they are counted from. */
    TideModel modelWithMean() {
        return model(true);
    }

    private TideModel model(boolean withMean) {
        SeriesModel model = new SeriesModel(conventions);
        for (int k = 0; k < waves.size(); k++) {
            model.addWave(sums.waves().get(waves.get(k)), series(k + 1), sea.coverage());
        }
        if (withMean) {
            model.addMean(series(0), sea.coverage(), reference);
        }
        return model.model();
    }

    private Series series(int group) {
        NormalEquations.Group estimate = solution.groups().get(group);
        return Series.of(functions, estimate.parts(), estimate.cofactors(), varianceFactor());
    }

    private int unknowns() {
        return (2 * waves.size() + 1) * functions.size();
    }

    private double residualSquares() {
        return Math.max(0, sums.squares() - solution.explained());
    }

    private double varianceFactor() {
        return sums.count() > unknowns() ? residualSquares() / (sums.count() - unknowns()) : 1;
    }
}
