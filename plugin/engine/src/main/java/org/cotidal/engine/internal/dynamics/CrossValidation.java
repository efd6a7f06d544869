package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Tests a wave's fit on observations that are withheld from it: gauges one at a time, and passes a fifth at a time. The
 * sizes of the errors, the friction and the mesh stay as all the observations gave them, which flatters the result a
 * little.
 */
final class CrossValidation {
    private static final int FOLDS = 5;

    /** Folds are tried until this many independent errors have been withheld: enough for an RMS to 10 %. */
    private static final int ENOUGH = 60;

    /** The same for a wave that follows another. Its misses are mostly noise, without a long tail, so fewer will do. */
    private static final int ENOUGH_TO_FOLLOW = 30;

    /** A stretch of a pass is about this many eddies long. */
    private static final int ERRORS_A_STRETCH = 3;

    /** The share of errors that two standard errors should hold. */
    private static final double HELD = 0.9545;

    /** The errors as they were estimated count as much as this many withheld gauges. */
    private static final double TRUST = 5;

    /**
     * A withheld gauge has still drawn the mesh to its creek, and set the size of the errors around it. Against their standard
     * errors, the misses of fits made wholly without it are about this much greater.
     */
    private static final double FLATTERY = 1.4;

    private final Unknowns unknowns;
    private final Network network;
    private final BitSet testable;
    private final int mostFolds;
    private final double errors;

    /**
     * What withholding found.
     *
     * @param differences each observation's distance from the fit without it; NaN if it was not withheld
     * @param corrections a leading wave's, for each fold
     * @param widening the factor on variances that makes the band hold withheld gauges as often as it should
     */
    record Result(double[] differences, List<@Nullable TransportCorrection> corrections, double widening) {}

    /** Of the gauges, only the {@code testable} ones are withheld. */
    CrossValidation(Unknowns unknowns, BitSet testable) {
        this.testable = testable;
        this.unknowns = unknowns;
        network = unknowns.network();
        int groups = (int) IntStream.range(0, network.size())
                .filter(unknowns::placed)
                .map(network::group)
                .distinct()
                .count();
        errors = ERRORS_A_STRETCH
                * (double) IntStream.range(0, network.size())
                        .filter(network::alongTrack)
                        .map(network::stretch)
                        .distinct()
                        .count();
        mostFolds = groups < 2 || errors == 0 ? 0 : Math.min(FOLDS, groups);
    }

    /** Validates a wave, given its last round and the result of its lead if it has one. */
    Result of(WaveFit fit, WaveFit.Round round, @Nullable Result lead, Inversion inversion, Progress progress) {
        double[] differences = new double[network.size()];
        Arrays.fill(differences, Double.NaN);
        Map<Integer, Miss> misses = fit.missesAlone(round, inversion, progress);
        misses.keySet().removeIf(gauge -> !testable.get(gauge));
        misses.forEach((gauge, miss) ->
                differences[gauge] = Math.sqrt(miss.difference().norm()));
        List<@Nullable TransportCorrection> corrections = new ArrayList<>();
        int folds = Math.min(mostFolds, (int) Math.ceil(FOLDS * (lead == null ? ENOUGH : ENOUGH_TO_FOLLOW) / errors));
        for (int fold = 0; fold < folds; fold++) {
            int number = fold;
            IntPredicate withheld = i -> network.alongTrack(i) && network.group(i) % FOLDS == number;
            WaveFit.Withheld solution = fit.without(
                    withheld, round, lead == null ? null : lead.corrections().get(fold), inversion, progress);
            corrections.add(solution.correction());
            IntStream.range(0, differences.length)
                    .filter(withheld)
                    .filter(fit.data()::holds)
                    .forEach(i -> differences[i] = Math.sqrt(unknowns.tideAt(i, solution.heights())
                            .times(-1)
                            .plus(Complex.at(fit.data().fitted(), i))
                            .norm()));
        }
        return new Result(differences, corrections, widening(misses, fit.observationErrors()));
    }

    /** Errors at coasts have long tails, so the band is sized by how many it holds and not by their mean square. */
    private static double widening(Map<Integer, Miss> misses, ObservationErrors own) {
        double[] squares = misses.entrySet().stream()
                .flatMapToDouble(miss -> DoubleStream.of(
                                miss.getValue().difference().re(),
                                miss.getValue().difference().im())
                        .map(part -> part * part / (miss.getValue().variance() + own.variance(miss.getKey()))))
                .sorted()
                .toArray();
        return squares.length == 0
                ? 1
                : Math.pow(
                        Math.max(1, FLATTERY * FLATTERY * squares[(int) (HELD * squares.length)] / 4),
                        misses.size() / (misses.size() + TRUST));
    }
}
