package org.cotidal.engine.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.LongPeriodTide;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.jspecify.annotations.Nullable;

/** The tide at one place. An instance serves one thread at a time. */
public final class TideCurve {
    /** Seconds to which the time of a high or low water is found. */
    private static final double PRECISION = 0.5;

    private static final int STEPS_A_PERIOD = 8;

    private final double level;
    private final TidalBasis basis;
    private final double[] terms;
    /** The multipliers of the terms in the height, and in its first and second derivatives. */
    private final double[][] multipliers;

    private final double step;

    private final @Nullable LongPeriodTide longPeriod;
    private final double[] slowParts = new double[2];
    private final double[] slowTerms = new double[2];

    /** The tide of exactly these constants, about a mean {@code level} in metres. */
    public TideCurve(Map<Constituent, Harmonic> constants, double level) {
        this(constants, level, null, 0);
    }

    /** The same, with the {@code longPeriod} tide of a latitude added unless it is null. */
    TideCurve(Map<Constituent, Harmonic> constants, double level, @Nullable LongPeriodTide longPeriod, double lat) {
        this.level = level;
        this.longPeriod = longPeriod;
        LongPeriodTide.parts(lat, slowParts, 0);
        basis = new TidalBasis(List.copyOf(constants.keySet()));
        terms = new double[2 * constants.size()];
        multipliers = new double[3][terms.length];
        double fastest = 2 * Math.PI / (STEPS_A_PERIOD * Times.HOUR);
        int at = 0;
        for (Map.Entry<Constituent, Harmonic> wave : constants.entrySet()) {
            double rate = Math.toRadians(wave.getKey().speed()) / Times.HOUR;
            fastest = Math.max(fastest, rate);
            multipliers[0][at] = wave.getValue().inPhase();
            multipliers[0][at + 1] = wave.getValue().quadrature();
            for (int order = 1; order < multipliers.length; order++) {
                multipliers[order][at] = rate * multipliers[order - 1][at + 1];
                multipliers[order][at + 1] = -rate * multipliers[order - 1][at];
            }
            at += 2;
        }
        step = 2 * Math.PI / fastest / STEPS_A_PERIOD;
    }

    /** A high or low water. */
    public record Extreme(double seconds, double height, boolean high) {}

    public double height(double seconds) {
        return level + derivative(0, seconds);
    }

    /**
     * Every turn of the tide in a period, in order, double high and low waters included. A turn is where the slope
     * changes sign within a step. Two turns within one step show as a change of curvature between them.
     */
    public List<Extreme> extremes(double from, double to, Progress progress) {
        List<Extreme> extremes = new ArrayList<>();
        double start = from;
        double slope = derivative(1, start);
        double curvature = sum(2);
        while (start < to) {
            progress.checkCancelled();
            double end = Math.min(to, start + step);
            double endSlope = derivative(1, end);
            double endCurvature = sum(2);
            if ((slope > 0) != (endSlope > 0)) {
                extremes.add(turn(start, end, slope > 0));
            } else if ((curvature > 0) != (endCurvature > 0) && (curvature > 0) != (slope > 0)) {
                double bend = zero(2, start, end, curvature > 0);
                if ((derivative(1, bend) > 0) != (slope > 0)) {
                    extremes.add(turn(start, bend, slope > 0));
                    extremes.add(turn(bend, end, slope <= 0));
                }
            }
            start = end;
            slope = endSlope;
            curvature = endCurvature;
        }
        return extremes;
    }

    private Extreme turn(double from, double to, boolean rising) {
        double seconds = zero(1, from, to, rising);
        return new Extreme(seconds, height(seconds), rising);
    }

    /** Where a derivative changes sign, by bisection. */
    private double zero(int order, double from, double to, boolean startsPositive) {
        double early = from;
        double late = to;
        while (late - early > PRECISION) {
            double middle = (early + late) / 2;
            if ((derivative(order, middle) > 0) == startsPositive) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return (early + late) / 2;
    }

    private double derivative(int order, double seconds) {
        basis.evaluate(seconds, terms, 0);
        return sum(order) + slow(order, seconds);
    }

    /** The long-period equilibrium tide's share of a derivative. Its curvature is too slight to count. */
    private double slow(int order, double seconds) {
        if (longPeriod == null || order > 1) {
            return 0;
        }
        if (order == 0) {
            longPeriod.evaluate(seconds, slowTerms, 0);
        } else {
            longPeriod.rates(seconds, slowTerms, 0);
        }
        return Rows.dot(slowParts, slowTerms, slowTerms.length);
    }

    /** A derivative of the waves at the time last evaluated. */
    private double sum(int order) {
        return Rows.dot(multipliers[order], terms, terms.length);
    }
}
