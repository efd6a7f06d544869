package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Finds the observations that the others contradict, and gives each an error larger than its misfit. Verdicts are
 * made afresh in every round.
 *
 * <p>A gauge pulls the fit to itself, so it is tested by its {@link Miss}. A point of a pass has little leverage, and is tested by its residual.
 * Cells are not tested, as their heights have been.
 */
final class Screening {
    /** A gauge is bad when its squared misfit is this many times the expected: five standard errors. */
    private static final double BAD_GAUGE = 25;

    /** A bad gauge is cleared only below this share of its limit, or verdicts would swing with the scales that they move. */
    private static final double CLEARED = 0.5;

    /** The same for a point of a pass. The limit is wider, since a coast that the mesh misplaces looks just like a bad point. */
    private static final double BAD_POINT = 100;

    /** A bad gauge's variance, in squares of its miss: enough that it moves the fit by a few hundredths of that. */
    private static final double DOUBT = 4;

    /** Old and short records give gauges' errors a long tail: Student's distribution, with so many degrees of freedom. */
    private static final double TAIL = 3;

    private final Network network;
    private final boolean robust;
    private final Lagoons lagoons;
    private final double[] observed;

    /** For each observation, the factor on its variance: above one if it is bad. */
    private final double[] inflation;

    /** For each stretch, its squared misfit over what is expected of a good one. */
    private final double[] misfit;

    /** For each good gauge, the factor on its variance that Student's distribution gives it. */
    private final double[] slack;

    private final BitSet spoilt = new BitSet();

    /** The gauges whose miss a lagoon could explain. */
    private final BitSet damped = new BitSet();

    /** Measures misfits, but unless {@code robust} finds nothing bad. Takes the whole wave at each observation. */
    Screening(Network network, boolean robust, Lagoons lagoons, double[] observed) {
        this.observed = observed;
        this.network = network;
        this.lagoons = lagoons;
        this.robust = robust;
        inflation = new double[network.size()];
        misfit = new double[network.stretches()];
        Arrays.fill(inflation, 1);
        slack = inflation.clone();
    }

    /** A gauge that is bad in a stronger wave is suspect in this one. */
    void startFrom(Screening stronger) {
        Arrays.setAll(inflation, i -> network.alongTrack(i) ? 1 : stronger.inflation[i]);
    }

    /** Judges the gauges before any error is estimated, so that a bad one does not set their sizes. */
    void judgeFirst(Noise noise, Map<Integer, Miss> misses) {
        if (robust) {
            measure(noise, misses);
            judgeGauges(misses, noise);
        }
    }

    private void measure(Noise noise, Map<Integer, Miss> misses) {
        misses.forEach((i, miss) -> misfit[network.stretch(i)] = miss.surprise(noise.variance(i) / inflation(i)));
        double usual = usual(misfit);
        Arrays.setAll(misfit, s -> misfit[s] / usual);
    }

    /** Takes a round's energy in each stretch, and the noise and residuals that gave it. */
    void judge(Energy energy, Noise noise, double[] residuals, Map<Integer, Miss> misses) {
        Arrays.setAll(
                misfit, s -> energy.expected()[s] > 0 ? energy.found()[s] / Math.min(1, energy.expected()[s]) : 0);
        measure(noise, misses);
        if (robust) {
            judgeGauges(misses, noise);
            misses.forEach((i, miss) -> slack[i] =
                    bad(i) || network.lone(network.stretch(i)) ? 1 : slack(i, miss, noise.variance(i), residuals));
            judgePoints(noise, residuals);
            spoilt.clear();
            IntStream.range(0, inflation.length).filter(this::bad).forEach(i -> spoilt.set(network.stretch(i)));
        }
    }

    private void judgeGauges(Map<Integer, Miss> misses, Noise noise) {
        // A bad gauge makes its neighbours misfit too, so the worst go first.
        Map<Integer, Double> excess = new TreeMap<>();
        misses.forEach((i, miss) -> {
            double lagoon = lagoons.limit(i, Complex.at(observed, i), miss, noise.variance(i) / inflation(i));
            damped.set(i, Double.isFinite(lagoon));
            excess.put(
                    i, network.lone(network.stretch(i)) ? 0 : misfit[network.stretch(i)] / Math.min(BAD_GAUGE, lagoon));
        });
        double worst = excess.entrySet().stream()
                .filter(gauge -> !bad(gauge.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .max()
                .orElse(0);
        misses.forEach(
                (i, miss) -> inflation[i] = excess.getOrDefault(i, 0.0) > (bad(i) ? CLEARED : Math.max(1, worst / 2))
                        ? Math.max(1, inflation(i) * DOUBT * miss.difference().norm() / noise.variance(i))
                        : 1);
    }

    /** A step of expectation-maximisation, from the expected square of a gauge's own error. */
    private double slack(int i, Miss miss, double given, double[] residuals) {
        double square = Complex.at(residuals, i).norm() + 2 * given * miss.variance() / (given + miss.variance());
        return (TAIL + square * slack[i] / given) / (TAIL + 2);
    }

    private void judgePoints(Noise noise, double[] residuals) {
        double[] squares = new double[inflation.length];
        Arrays.setAll(
                squares,
                i -> network.alongTrack(i) && !network.isCell(i)
                        ? inflation[i] * Complex.at(residuals, i).norm() / (2 * noise.variance(i))
                        : 0);
        double usual = usual(squares);
        Arrays.setAll(
                inflation,
                i -> !network.alongTrack(i) ? inflation[i] : squares[i] > BAD_POINT * usual ? squares[i] / usual : 1);
    }

    /** The mean that the median of some squared misfits implies, or one. While the scales are too small, everything misfits. */
    private static double usual(double[] squares) {
        return Math.max(
                1,
                Median.orElse(Arrays.stream(squares).filter(value -> value > 0).toArray(), 0) / Math.log(2));
    }

    double inflation(int i) {
        return bad(i) ? inflation[i] : slack[i];
    }

    boolean bad(int i) {
        return inflation[i] > 1;
    }

    boolean inLagoon(int i) {
        return bad(i) && damped.get(i);
    }

    boolean holdsBad(int stretch) {
        return spoilt.get(stretch);
    }

    /** How many standard errors an observation's stretch lies from what the others predict. */
    double misfit(int i) {
        return Math.sqrt(misfit[network.stretch(i)]);
    }
}
