package org.cotidal.engine.internal.prediction;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * Finds the highest and lowest astronomical tides of the 19 years from 2020, which hold a whole cycle of the Moon's
 * node, without predicting most of them. Thread-safe.
 *
 * <p>The waves of species s sum to the real part of E(t) exp(i s tau), where tau is lunar time and the envelope E
 * changes little in a day. The envelopes are found once each lunar day. The most that they could give at any tau
 * bounds the tide of that day, and only days whose bound beats the highest water so far, about one in a hundred, are
 * searched: every half hour, from the envelopes interpolated through six days, with a quartic through each peak.
 */
public final class NodalCycle {
    /** A search costs about as much as this many heights. */
    public static final int COST = 500;

    public static final double START = Times.seconds(Instant.parse("2020-01-01T00:00:00Z"));
    public static final double END = Times.seconds(Instant.parse("2039-01-01T00:00:00Z"));

    private static final double LUNAR_DAY =
            2 * 360 * Times.HOUR / Constituent.named("M2").speed();
    private static final int DAYS = (int) Math.ceil((END - START) / LUNAR_DAY);
    private static final int STENCIL = 6;
    /** The envelopes start this many days early, for the stencil. */
    private static final int LEAD = 2;

    private static final int STEPS = 48;
    /** Metres by which a day must promise to beat the highest water to be searched. */
    private static final double TOLERANCE = 1e-4;

    private final Synthesis synthesis;
    /** For each species from 0 to the highest, at least 2, the indices of its waves. */
    private final int[][] members;
    /** For each species, the cosine and sine terms of its waves on each day. */
    private final double[][][] terms;
    /** For each wave of unit amplitude, the most that it can bulge above the line between two days. */
    private final double[] bulges;
    /** What each day of the stencil adds to each step of a day, by species and by the envelope's part. */
    private final double[][][] carriers;

    public NodalCycle(Synthesis synthesis) {
        this.synthesis = synthesis;
        int pairs = synthesis.size() / 2;
        int highest = IntStream.range(0, pairs).map(synthesis::species).reduce(2, Math::max);
        TideTerms time = new TideTerms(synthesis);
        double[][] daily = new double[2 * pairs][DAYS + STENCIL];
        for (int day = 0; day < DAYS + STENCIL; day++) {
            double[] values = time.at(START + (day - LEAD) * LUNAR_DAY);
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
        bulges = new double[pairs];
        Arrays.setAll(bulges, k -> bulge(daily[2 * k], daily[2 * k + 1]));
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

    /** Rows for the real and then the imaginary part, over the steps of a day and two more at each end. */
    private static double[][] carriers(int species) {
        double[][] rows = new double[2 * STENCIL][STEPS + 5];
        for (int step = 0; step < STEPS + 5; step++) {
            double share = (step - 2.0) / STEPS;
            for (int node = 0; node < STENCIL; node++) {
                double lagrange = 1;
                for (int other = 0; other < STENCIL; other++) {
                    lagrange *= other == node ? 1 : (share + LEAD - other) / (node - other);
                }
                rows[node][step] = lagrange * Math.cos(2 * Math.PI * species * share);
                rows[STENCIL + node][step] = -lagrange * Math.sin(2 * Math.PI * species * share);
            }
        }
        return rows;
    }

    public Synthesis synthesis() {
        return synthesis;
    }

    public Search search() {
        return new Search();
    }

    /** Finds extremes for one thread. It is fastest when each place is near the one before. */
    public final class Search {
        private final double[][] real = new double[members.length][DAYS + STENCIL];
        private final double[][] imaginary = new double[members.length][DAYS + STENCIL];
        private final double[] bounds = new double[DAYS + STENCIL];
        private final double[] heights = new double[STEPS + 5];
        private final double[] weights = new double[2 * Math.max(STENCIL, bulges.length)];
        private int bestDay = LEAD;

        private Search() {}

        /** The lowest tide, in metres above the mean, for the parts of the synthesis. */
        public double lowest(double[] parts) {
            return -highest(Arrays.stream(parts).map(part -> -part).toArray());
        }

        public double highest(double[] parts) {
            findEnvelopes(parts);
            double bulge = -TOLERANCE;
            for (int k = 0; k < bulges.length; k++) {
                bulge += bulges[k] * Math.sqrt(parts[2 * k] * parts[2 * k] + parts[2 * k + 1] * parts[2 * k + 1]);
            }
            double best = highestOn(bestDay);
            int searched = LEAD - 1;
            for (int node = LEAD; node <= LEAD + DAYS; node++) {
                if (bounds[node] + bulge > best && bounds[node] - shortfall(node) + bulge > best) {
                    for (int day = Math.max(searched + 1, node - 1); day <= node && day < LEAD + DAYS; day++) {
                        double height = highestOn(day);
                        if (height > best) {
                            best = height;
                            bestDay = day;
                        }
                    }
                    searched = node;
                }
            }
            return best;
        }

        /** Finds each day's envelopes, and as its first bound, the long-period tide plus their lengths. */
        private void findEnvelopes(double[] parts) {
            for (int s = 0; s < members.length; s++) {
                if (members[s].length > 0) {
                    combine(real[s], s, parts, false);
                    if (s > 0) {
                        combine(imaginary[s], s, parts, true);
                    }
                }
            }
            System.arraycopy(real[0], 0, bounds, 0, bounds.length);
            for (int s = 1; s < members.length; s++) {
                if (members[s].length > 0) {
                    addLengths(bounds, real[s], imaginary[s]);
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
            double x = real[1][day];
            double y = imaginary[1][day];
            double squared = x * x + y * y;
            double semidiurnal = Math.sqrt(real[2][day] * real[2][day] + imaginary[2][day] * imaginary[2][day]);
            if (squared < TOLERANCE * TOLERANCE || semidiurnal < TOLERANCE) {
                return 0;
            }
            double aligned = ((x * x - y * y) * real[2][day] + 2 * x * y * imaginary[2][day]) / semidiurnal;
            double along = Math.max(0, squared + aligned) / 8;
            double across = squared / 4 - along;
            double diurnal = Math.sqrt(squared);
            double m = Math.max(TOLERANCE / 10, Math.max(Math.sqrt(along), diurnal / 2 - 2 * semidiurnal));
            double near = 1 / m;
            double far = 1 / (m + 2 * semidiurnal);
            double length = along * near * near + across * far * far;
            m += Math.max(
                    0, (Math.sqrt(length) - 1) * length / (along * near * near * near + across * far * far * far));
            return diurnal - (m + along / m + across / (m + 2 * semidiurnal));
        }

        /** The highest water from one day's node to the next. */
        private double highestOn(int day) {
            Arrays.fill(heights, 0);
            for (int s = 0; s < members.length; s++) {
                if (members[s].length > 0) {
                    System.arraycopy(real[s], day - LEAD, weights, 0, STENCIL);
                    System.arraycopy(imaginary[s], day - LEAD, weights, STENCIL, STENCIL);
                    Rows.add(heights, weights, carriers[s], s == 0 ? STENCIL : 2 * STENCIL);
                }
            }
            double best = Math.max(heights[2], heights[STEPS + 2]);
            for (int i = 2; i <= STEPS + 2; i++) {
                if (heights[i] > heights[i - 1] && heights[i] >= heights[i + 1]) {
                    best = Math.max(best, peak(i));
                }
            }
            return best;
        }

        /** Stirling's formula through five steps, at the vertex of the parabola through three. */
        private double peak(int i) {
            double first = (heights[i + 1] - heights[i - 1]) / 2;
            double second = heights[i + 1] - 2 * heights[i] + heights[i - 1];
            double third = (heights[i + 2] - heights[i - 2]) / 2 - 2 * first;
            double fourth = heights[i + 2] - 2 * heights[i] + heights[i - 2] - 4 * second;
            double x = -first / second;
            return heights[i] + x * (first + x * second / 2 + (x * x - 1) * (third / 6 + x * fourth / 24));
        }
    }
}
