package org.cotidal.engine.internal.datums;

import static org.cotidal.engine.internal.datums.LunarDays.FIRST;
import static org.cotidal.engine.internal.datums.LunarDays.MARGIN;
import static org.cotidal.engine.internal.datums.LunarDays.STEPS;

import java.util.Arrays;

/**
 * Finds the highest and lowest astronomical tides of an epoch without predicting most of it. An instance serves one
 * thread, and is fastest when each place is near the one before.
 *
 * <p>The most that a day's envelopes could give at any lunar time bounds the tide of that day. Only days whose bound
 * beats the highest water so far, about one in a hundred, are searched.
 */
final class Extremes {
    /** Metres by which a day must promise to beat the highest water to be searched. */
    private static final double TOLERANCE = 1e-4;

    private final LunarDays days;
    private final LunarDays.Envelopes envelopes;
    /** For each wave of unit amplitude, the most that it can bulge above the line between two days. */
    private final double[] bulges;

    private final double[] bounds;
    private double best;
    /** When that was, in days. */
    private double when = FIRST;

    Extremes(LunarDays days, LunarDays.Envelopes envelopes) {
        this.days = days;
        this.envelopes = envelopes;
        bulges = new double[days.size() / 2];
        Arrays.setAll(bulges, k -> bulge(days.terms(2 * k), days.terms(2 * k + 1)));
        bounds = new double[envelopes.real[0].length];
    }

    private static double bulge(double[] cos, double[] sin) {
        double most = 0;
        for (int day = 1; day + 1 < cos.length; day++) {
            double x = cos[day - 1] - 2 * cos[day] + cos[day + 1];
            double y = sin[day - 1] - 2 * sin[day] + sin[day + 1];
            most = Math.max(most, x * x + y * y);
        }
        return Math.sqrt(most) / 8;
    }

    /** The highest tide for the parts of the synthesis if {@code sign} is 1, and the lowest if it is -1. */
    Tangent find(double[] parts, int sign) {
        envelopes.find(Arrays.stream(parts).map(part -> sign * part).toArray());
        findBounds();
        double bulge = -TOLERANCE;
        for (int k = 0; k < bulges.length; k++) {
            bulge += bulges[k] * Math.sqrt(parts[2 * k] * parts[2 * k] + parts[2 * k + 1] * parts[2 * k + 1]);
        }
        int end = FIRST + days.count();
        best = Double.NEGATIVE_INFINITY;
        search(Math.max(FIRST, Math.min(end - 1, (int) when)));
        int searched = FIRST - 1;
        for (int node = FIRST; node <= end; node++) {
            if (bounds[node] + bulge > best && bounds[node] - shortfall(node) + bulge > best) {
                for (int day = Math.max(searched + 1, node - 1); day <= node && day < end; day++) {
                    search(day);
                }
                searched = node;
            }
        }
        double[] slope = new double[parts.length];
        days.addTerms(when, 1, slope);
        return new Tangent(parts.clone(), sign * best, slope);
    }

    /** Each day's first bound: the long-period tide plus the lengths of the other envelopes. */
    private void findBounds() {
        System.arraycopy(envelopes.real[0], 0, bounds, 0, bounds.length);
        for (int s = 1; s < envelopes.real.length; s++) {
            if (envelopes.has(s)) {
                addLengths(bounds, envelopes.real[s], envelopes.imaginary[s]);
            }
        }
    }

    private static void addLengths(double[] sums, double[] x, double[] y) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += Math.sqrt(x[i] * x[i] + y[i] * y[i]);
        }
    }

    /**
     * The least by which the diurnal and semidiurnal tides of a day fall short of the sum of their lengths, because
     * they do not peak together. Along the axes of the semidiurnal envelope S, their sum is a x + b y + S (x x -
     * y y) on the unit circle, which by Lagrange duality is at most S + m + a a / 4m + b b / 4(m + 2S) for any
     * positive m. One Newton step from below all but finds the best m.
     */
    private double shortfall(int day) {
        double x = envelopes.real[1][day];
        double y = envelopes.imaginary[1][day];
        double squared = x * x + y * y;
        double semidiurnal = Math.sqrt(envelopes.real[2][day] * envelopes.real[2][day]
                + envelopes.imaginary[2][day] * envelopes.imaginary[2][day]);
        if (squared < TOLERANCE * TOLERANCE || semidiurnal < TOLERANCE) {
            return 0;
        }
        double aligned =
                ((x * x - y * y) * envelopes.real[2][day] + 2 * x * y * envelopes.imaginary[2][day]) / semidiurnal;
        double along = Math.max(0, squared + aligned) / 8;
        double across = squared / 4 - along;
        double diurnal = Math.sqrt(squared);
        double m = Math.max(TOLERANCE / 10, Math.max(Math.sqrt(along), diurnal / 2 - 2 * semidiurnal));
        double near = 1 / m;
        double far = 1 / (m + 2 * semidiurnal);
        double length = along * near * near + across * far * far;
        m += Math.max(0, (Math.sqrt(length) - 1) * length / (along * near * near * near + across * far * far * far));
        return diurnal - (m + along / m + across / (m + 2 * semidiurnal));
    }

    private void search(int day) {
        double[] heights = envelopes.heightsOn(day);
        offer(heights[MARGIN], day);
        offer(heights[MARGIN + STEPS], day + 1);
        for (int i = MARGIN; i <= MARGIN + STEPS; i++) {
            if (heights[i] > heights[i - 1] && heights[i] >= heights[i + 1]) {
                offer(LunarDays.peak(heights, i), day + (i - MARGIN + LunarDays.vertex(heights, i)) / STEPS);
            }
        }
    }

    private void offer(double height, double day) {
        if (height > best) {
            best = height;
            when = day;
        }
    }
}
