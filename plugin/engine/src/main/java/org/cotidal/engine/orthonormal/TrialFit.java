package org.cotidal.engine.orthonormal;

import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.selection.ForwardSelection;
import org.cotidal.engine.internal.selection.InflationLimits;

/**
 * Which waves the times and places of a record can separate. The test is on the adjustment itself, at a low degree,
 * so it sees short records, the aliases of a repeat orbit, and the solar waves that a sun-synchronous orbit freezes.
 *
 * @param kept the indices of the waves that stay
 * @param conflicts for each of the others, what it cannot be told from, as in "P1 from K1"
 */
record TrialFit(List<Integer> kept, List<String> conflicts) {
    /** Separation depends on the times far more than on the places, and the selection solves the trial many times. */
    private static final int MOST_DEGREE = 4;

    private static final int MOST_UNKNOWNS = 500;

    /** The degree at which the choice is made, when the fit's own is {@code degree}. */
    static int trialDegree(int degree, int terms) {
        int affordable = (int) Math.sqrt((double) MOST_UNKNOWNS / terms) - 1;
        return Math.max(0, Math.min(Math.min(degree, MOST_DEGREE), affordable));
    }

    static TrialFit of(HeightSums sums, SeaFunctions functions, Progress progress) {
        List<Constituent> waves = sums.waves();
        NormalEquations equations = NormalEquations.of(
                sums, IntStream.range(0, waves.size()).boxed().toList(), functions, progress);
        ForwardSelection selection = ForwardSelection.of(
                waves,
                chosen -> equations
                        .select(chosen.stream().map(waves::indexOf).toList())
                        .solve(progress)
                        .map(NormalEquations.Solution::inflation)
                        .orElse(Double.POSITIVE_INFINITY),
                InflationLimits.ORTHONORMAL,
                waves.size());
        return new TrialFit(
                selection.kept().stream().map(waves::indexOf).toList(),
                selection.rejected().stream().map(TrialFit::describe).toList());
    }

    private static String describe(ForwardSelection.Rejection rejection) {
        return rejection.wave() + " from "
                + switch (rejection.cause()) {
                    case MEAN, NO_ROOM -> "the mean";
                    case ONE_WAVE -> rejection.partner();
                    case SEVERAL_WAVES -> rejection.partner() + " and the other waves together";
                };
    }
}
