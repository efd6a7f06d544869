package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Finds the observations that the others contradict, and gives each an error as large as its misfit. Verdicts are
 * made afresh in every round.
 *
 * <p>A gauge pulls the fit to itself, so it is tested against what the others predict. In units of its present
 * variance, its expected {@link Energy} E is one less its leverage, the prediction's variance is 1/E - 1, and its squared
 * misfit is the found energy over E^2. A point of a pass has little leverage, and is tested by its residual.
 * Cells are not tested, as their heights have been.
 */
final class Screening {
    /** A gauge is bad when its squared misfit is this many times the expected: five standard errors. */
    private static final double BAD_GAUGE = 25;

    /** The same for a point of a pass. The limit is wider, since a coast that the mesh misplaces looks just like a bad point. */
    private static final double BAD_POINT = 100;

    private final Network network;
    private final boolean robust;

    /** For each observation, the factor on its variance: above one if it is bad. */
    private final double[] inflation;

    /** For each stretch, its squared misfit over what is expected of a good one. */
    private final double[] misfit;

    private final BitSet spoilt = new BitSet();

    /** Measures misfits, but unless {@code robust} finds nothing bad. */
    Screening(Network network, boolean robust) {
        this.network = network;
        this.robust = robust;
        inflation = new double[network.size()];
        misfit = new double[network.stretches()];
        Arrays.fill(inflation, 1);
    }

    /** A gauge that is bad in a stronger wave is suspect in this one. */
    void startFrom(Screening stronger) {
        Arrays.setAll(inflation, i -> network.alongTrack(i) ? 1 : stronger.inflation[i]);
    }

    /** Takes a round's energy in each stretch, and the noise and residuals that gave it. */
    void judge(Energy energy, Noise noise, double[] residuals) {
        double[] factors = new double[misfit.length];
        IntStream.range(0, inflation.length)
                .forEach(i -> factors[network.stretch(i)] = network.alongTrack(i) ? 1 : inflation[i]);
        double[] squares = new double[misfit.length];
        for (int s = 0; s < misfit.length; s++) {
            double expected = Math.min(1, energy.expected()[s]);
            squares[s] = expected > 0 ? factors[s] * energy.found()[s] / (expected * expected) : 0;
            misfit[s] = expected > 0 ? squares[s] / (factors[s] * (1 / expected - 1) + 1) : 0;
        }
        double usual = usual(misfit);
        Arrays.setAll(misfit, s -> misfit[s] / usual);
        if (robust) {
            judgeGauges(squares);
            judgePoints(noise, residuals);
            spoilt.clear();
            IntStream.range(0, inflation.length).filter(this::bad).forEach(i -> spoilt.set(network.stretch(i)));
        }
    }

    private void judgeGauges(double[] squares) {
        int[] gauges = IntStream.range(0, inflation.length)
                .filter(i -> !network.alongTrack(i) && !network.lone(network.stretch(i)))
                .toArray();
        // A bad gauge makes its neighbours misfit too, so the worst go first.
        double worst = Arrays.stream(gauges)
                .filter(i -> !bad(i))
                .mapToDouble(i -> misfit[network.stretch(i)])
                .max()
                .orElse(0);
        for (int i : gauges) {
            int s = network.stretch(i);
            inflation[i] = misfit[s] > BAD_GAUGE && (bad(i) || misfit[s] > worst / 2) ? squares[s] : 1;
        }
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
        return inflation[i];
    }

    boolean bad(int i) {
        return inflation[i] > 1;
    }

    boolean holdsBad(int stretch) {
        return spoilt.get(stretch);
    }

    /** How many standard errors an observation's stretch lies from what the others predict. */
    double misfit(int i) {
        return Math.sqrt(misfit[network.stretch(i)]);
    }
}
