package org.cotidal.engine.internal.datums;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.prediction.Synthesis;
import org.cotidal.engine.internal.prediction.TideTerms;

/**
 * Gives the tide of any lunar day of an epoch, far faster than by predicting it. Thread-safe.
 *
 * <p>The waves of species s sum to the real part of E(t) exp(i s tau), where tau is lunar time and the envelope E
 * changes little in a day. The envelopes are found at the start of each lunar day. A day's heights come from the
 * envelopes interpolated through six days.
 */
final class LunarDays {
    /** Seconds. */
    static final double LENGTH = 2 * 360 * Times.HOUR / Constituent.named("M2").speed();

    /** Heights in a day. */
    static final int STEPS = 48;

    /** A day's heights begin so many steps early and end as many late, for {@link #peak}. */
    static final int MARGIN = 2;

    /** The number of the epoch's first day. Those before it serve the interpolation. */
    static final int FIRST = 2;

    private static final int STENCIL = 6;

    private final double start;
    private final int count;
    /** For each part of the synthesis, its term at the start of each day. */
    private final double[][] daily;
    /** For each species from 0 to the highest, at least 2, the indices of its waves. */
    private final int[][] members;
    /** For each species, the cosine and sine terms of its waves on each day. */
    private final double[][][] terms;
    /** What each day of the stencil adds to each step of a day, by species and by the envelope's part. */
    private final double[][][] carriers;

    LunarDays(Synthesis synthesis, Epoch epoch) {
        start = epoch.start();
        count = (int) Math.ceil((epoch.end() - start) / LENGTH);
        int pairs = synthesis.size() / 2;
        int highest = IntStream.range(0, pairs).map(synthesis::species).reduce(2, Math::max);
        TideTerms time = new TideTerms(synthesis);
        daily = new double[2 * pairs][count + STENCIL];
        for (int day = 0; day < count + STENCIL; day++) {
            double[] values = time.at(start + (day - FIRST) * LENGTH);
            for (int k = 0; k < values.length; k++) {
                daily[k][day] = values[k];
            }
        }
        members = new int[highest + 1][];
        terms = new double[highest + 1][][];
        carriers = new double[highest + 1][][];
        for (int s = 0; s <= highest; s++) {
            int species = s;
            members[s] = IntStream.range(0, pairs)
                    .filter(k -> synthesis.species(k) == species)
                    .toArray();
            terms[s] = Arrays.stream(members[s])
                    .boxed()
                    .flatMap(k -> Stream.of(daily[2 * k], daily[2 * k + 1]))
                    .toArray(double[][]::new);
            carriers[s] = carriers(s);
        }
    }

    /** Rows for the real and then the imaginary part, over the steps of a day and its margins. */
    private static double[][] carriers(int species) {
        double[][] rows = new double[2 * STENCIL][STEPS + 1 + 2 * MARGIN];
        for (int step = 0; step < rows[0].length; step++) {
            double share = (double) (step - MARGIN) / STEPS;
            for (int node = 0; node < STENCIL; node++) {
                double lagrange = 1;
                for (int other = 0; other < STENCIL; other++) {
                    lagrange *= other == node ? 1 : (share + FIRST - other) / (node - other);
                }
                rows[node][step] = lagrange * Math.cos(2 * Math.PI * species * share);
                rows[STENCIL + node][step] = -lagrange * Math.sin(2 * Math.PI * species * share);
            }
        }
        return rows;
    }

    /** The days of the epoch. */
    int count() {
        return count;
    }

    /** The number of parts. */
    int size() {
        return daily.length;
    }

    /** A part's term at the start of each day. */
    double[] terms(int part) {
        return daily[part];
    }

    /** Adds a multiple of the terms at a time, in days, to some sums. They are those of the nearest day, turned. */
    void addTerms(double day, double weight, double[] sums) {
        int nearest = (int) Math.rint(day);
        double turnCos = Math.cos(2 * Math.PI * (day - nearest));
        double turnSin = Math.sin(2 * Math.PI * (day - nearest));
        double cos = weight;
        double sin = 0;
        for (int[] own : members) {
            for (int k : own) {
                sums[2 * k] += daily[2 * k][nearest] * cos - daily[2 * k + 1][nearest] * sin;
                sums[2 * k + 1] += daily[2 * k + 1][nearest] * cos + daily[2 * k][nearest] * sin;
            }
            double before = cos;
            cos = before * turnCos - sin * turnSin;
            sin = sin * turnCos + before * turnSin;
        }
    }

    /** Steps from a height that is higher or lower than both its neighbours to the vertex of their parabola. */
    static double vertex(double[] heights, int i) {
        return (heights[i - 1] - heights[i + 1]) / 2 / (heights[i + 1] - 2 * heights[i] + heights[i - 1]);
    }

    /** The height there, by Stirling's formula through five steps. */
    static double peak(double[] heights, int i) {
        double first = (heights[i + 1] - heights[i - 1]) / 2;
        double second = heights[i + 1] - 2 * heights[i] + heights[i - 1];
        double third = (heights[i + 2] - heights[i - 2]) / 2 - 2 * first;
        double fourth = heights[i + 2] - 2 * heights[i] + heights[i - 2] - 4 * second;
        double x = -first / second;
        return heights[i] + x * (first + x * second / 2 + (x * x - 1) * (third / 6 + x * fourth / 24));
    }

    Envelopes envelopes() {
        return new Envelopes();
    }

    /** The envelopes of one place at a time, for one thread. */
    final class Envelopes {
        /** By species and day. */
        final double[][] real = new double[members.length][count + STENCIL];

        final double[][] imaginary = new double[members.length][count + STENCIL];

        private final double[] heights = new double[STEPS + 1 + 2 * MARGIN];
        private final double[] weights = new double[Math.max(2 * STENCIL, daily.length)];

        private Envelopes() {}

        boolean has(int species) {
            return members[species].length > 0;
        }

        /** Finds them for the parts of the synthesis. */
        void find(double[] parts) {
            for (int s = 0; s < members.length; s++) {
                if (has(s)) {
                    combine(real[s], s, parts, false);
                    if (s > 0) {
                        combine(imaginary[s], s, parts, true);
                    }
                }
            }
        }

        private void combine(double[] envelope, int species, double[] parts, boolean turned) {
            int[] own = members[species];
            for (int i = 0; i < own.length; i++) {
                weights[2 * i] = turned ? -parts[2 * own[i] + 1] : parts[2 * own[i]];
                weights[2 * i + 1] = turned ? parts[2 * own[i]] : parts[2 * own[i] + 1];
            }
            Arrays.fill(envelope, 0);
            Rows.add(envelope, weights, terms[species], 2 * own.length);
        }

        /** The heights from one day's start to the next, with their margins. They last until the next call. */
        double[] heightsOn(int day) {
            Arrays.fill(heights, 0);
            for (int s = 0; s < members.length; s++) {
                if (has(s)) {
                    System.arraycopy(real[s], day - FIRST, weights, 0, STENCIL);
                    System.arraycopy(imaginary[s], day - FIRST, weights, STENCIL, STENCIL);
                    Rows.add(heights, weights, carriers[s], s == 0 ? STENCIL : 2 * STENCIL);
                }
            }
            return heights;
        }
    }
}
