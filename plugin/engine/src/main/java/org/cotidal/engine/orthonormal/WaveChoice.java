package org.cotidal.engine.orthonormal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;

/**
 * Which waves the times and places of a record can separate. The test is on the adjustment itself, at a low degree,
 * so it sees short records, the aliases of a repeat orbit, and the solar waves that a sun-synchronous orbit freezes.
 * Waves are tried in the order given, and one is left out if it would inflate a variance past the limit.
 *
 * @param kept the indices of the waves that stay
 * @param conflicts for each of the others, what it cannot be told from, as in "P1 from K1"
 */
record WaveChoice(List<Integer> kept, List<String> conflicts) {
    /** Two waves reach this when the record is a fifth of the length that Rayleigh's criterion asks for. */
    static final double MOST_INFLATION = 10;

    private static final int MOST_DEGREE = 4;
    private static final int MOST_UNKNOWNS = 500;

    /** The degree at which the choice is made, when the fit's own is {@code degree}. */
    static int trialDegree(int degree, int terms) {
        int affordable = (int) Math.sqrt((double) MOST_UNKNOWNS / terms) - 1;
        return Math.max(0, Math.min(Math.min(degree, MOST_DEGREE), affordable));
    }

    static WaveChoice of(HeightSums sums, SeaFunctions functions, Progress progress) {
        List<Constituent> waves = sums.waves();
        List<Integer> all = IntStream.range(0, waves.size()).boxed().toList();
        NormalEquations equations = NormalEquations.of(sums, all, functions, progress);
        ToDoubleFunction<List<Integer>> inflation = chosen -> equations
                .select(chosen)
                .solve(progress)
                .map(NormalEquations.Solution::inflation)
                .orElse(Double.POSITIVE_INFINITY);
        if (inflation.applyAsDouble(all) <= MOST_INFLATION) {
            return new WaveChoice(all, List.of());
        }
        List<Integer> kept = new ArrayList<>();
        List<String> conflicts = new ArrayList<>();
        for (int wave : all) {
            if (inflation.applyAsDouble(
                            Stream.concat(kept.stream(), Stream.of(wave)).toList())
                    <= MOST_INFLATION) {
                kept.add(wave);
            } else if (!(inflation.applyAsDouble(List.of(wave)) <= MOST_INFLATION)) {
                conflicts.add(waves.get(wave) + " from the mean");
            } else {
                double[] pairs = kept.stream()
                        .mapToDouble(other -> inflation.applyAsDouble(List.of(other, wave)))
                        .toArray();
                int nearest = IntStream.range(0, pairs.length)
                        .reduce((a, b) -> pairs[b] > pairs[a] ? b : a)
                        .orElseThrow();
                conflicts.add(waves.get(wave) + " from " + waves.get(kept.get(nearest))
                        + (pairs[nearest] > MOST_INFLATION ? "" : " and the other waves together"));
            }
        }
        return new WaveChoice(kept, conflicts);
    }
}
