package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Tests a wave's fit on passes and gauges that are withheld from it, a fifth at a time. The sizes of the errors and the
 * friction stay as all the observations gave them, which flatters the result a little.
 */
final class CrossValidation {
    private static final int FOLDS = 5;

    /** Folds are tried until this many independent errors have been withheld: enough for an RMS to 10 %. */
    private static final int ENOUGH = 60;

    /** The same for a wave that follows another. Its misses are mostly noise, without a long tail, so fewer will do. */
    private static final int ENOUGH_TO_FOLLOW = 30;

    /** A stretch of a pass is about this many eddies long. */
    private static final int ERRORS_A_STRETCH = 3;

    private final Unknowns unknowns;
    private final Network network;
    private final int mostFolds;
    private final double errors;

    /**
     * What withholding found.
     *
     * @param differences each observation's distance from the fit without it; NaN if it was not withheld
     * @param corrections a leading wave's, for each fold
     */
    record Result(double[] differences, List<@Nullable TransportCorrection> corrections) {}

    CrossValidation(Unknowns unknowns) {
        this.unknowns = unknowns;
        network = unknowns.network();
        int groups = (int) IntStream.range(0, network.size())
                .filter(unknowns::placed)
                .map(network::group)
                .distinct()
                .count();
        long gauges = IntStream.range(0, network.size())
                .filter(i -> !network.alongTrack(i))
                .count();
        errors = (double) (gauges + ERRORS_A_STRETCH * (network.stretches() - gauges));
        mostFolds = groups < 2 ? 0 : Math.min(FOLDS, groups);
    }

    /** Validates a wave, given its last round and the result of its lead if it has one. */
    Result of(WaveFit fit, WaveFit.Round round, @Nullable Result lead, Inversion inversion, Progress progress) {
        double[] differences = new double[network.size()];
        Arrays.fill(differences, Double.NaN);
        List<@Nullable TransportCorrection> corrections = new ArrayList<>();
        int folds = Math.min(mostFolds, (int) Math.ceil(FOLDS * (lead == null ? ENOUGH : ENOUGH_TO_FOLLOW) / errors));
        for (int fold = 0; fold < folds; fold++) {
            int number = fold;
            IntPredicate withheld = i -> network.group(i) % FOLDS == number;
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
        return new Result(differences, corrections);
    }
}
