package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * A record's level, gain or lag through time, and the one test for a change point in any of them: it is sudden, and it
 * lasts.
 *
 * <p><b>Sudden.</b> The differences d of the values are taken as autoregressive: sum a(k) d(t - k) is white, with
 * a(0) = 1. That covers surges, seiches and what the fit left of the tide. A change point is one additive outlier among
 * the differences, and its generalised least-squares estimate (Chang, Tiao and Chen 1988) is the leap
 *
 * <pre>
 * leap(t) = sum r(k) d(t + k)      r(k) = sum a(j) a(j + |k|) / sum a(j)^2
 * </pre>
 *
 * <p>That is for the hours of a level. The noise of daily gains and lags is nearly white, and r is then the triangle
 * that compares the means of the nearest days. A leap's error is the scatter of the other leaps, or of the nearest if
 * that is greater, so a storm raises the bar. Their law is Student's, with heavy tails if the record shows them.
 *
 * <p><b>Lasting.</b> The medians on the two sides are compared over ever longer stretches, up to a month. Each such
 * edge has the error that edges of its length have nearby. One that has lost half of the leap, or soon doubled it, refutes
 * the change: that is a spike, a jump that fades, or the steepest part of a surge. The longest edge is a second
 * estimate of the size, and adds to the evidence or takes from it.
 */
final class Series {
    /** The share of sound records, or of a long one's years, in which the search may name a change by chance. */
    static final double FALSE_ALARMS = 0.02;

    /** The stretch on each side of a change that judges it: long enough to part M2, S2 and N2, and to outlast weather. */
    static final double SIDE = 30 * Times.DAY;

    /** A storm lasts as long, so a change needs more on each side. */
    static final double SHORTEST_SIDE = 2.5 * Times.DAY;

    /** Standard errors by which a value is worth a look. */
    static final double NOTABLE = 3;

    /** The values on each side that a leap of the level rests on, at most. */
    private static final int ORDER = Autoregression.ORDER;

    /** The days on each side that measure a leap of gain or lag, whose noise is nearly white: a storm is shorter. */
    private static final int NEAREST_DAYS = 5;

    /** The degrees of freedom of Student's law for squally weather, and for an error that rests on eight edges. */
    private static final int HEAVY = 8;

    /** Standard errors by which an edge may miss a leap: as rare, with such tails, as a notable normal deviate. */
    private static final double REFUTING = Math.sqrt(HEAVY * Math.expm1(NOTABLE * NOTABLE / HEAVY));

    /** Enough values to know their spread within 3 %. */
    private static final int SAMPLE = 2000;

    /** The stretches whose medians measure an edge's scatter lie so many deep. */
    private static final int OVERLAP = 4;

    /** Over a gap of a season, the least error grows by this many times itself: to 7.5 cm, or 12 minutes. */
    private static final double SEASONAL = 4;

    private static final double SEASON = Times.YEAR / 4;

    private final Quantity quantity;
    private final double[] time;
    private final double[] value;
    private final double[] gap;
    private final double step;
    private final double[] difference;
    private final double[] echo;
    private final double jitter;
    private final double usual;
    private final Map<Integer, Double> driftByOctave = new HashMap<>();
    private final Map<Integer, double[]> mediansByLength = new HashMap<>();

    /** Of two or more values, usually {@code step} seconds apart. {@code gap} is the seconds missing before each. */
    Series(Quantity quantity, double[] time, double[] value, double[] gap, double step) {
        this.quantity = quantity;
        this.time = time;
        this.value = value;
        this.gap = gap;
        this.step = step;
        difference = new double[value.length];
        for (int i = 1; i < value.length; i++) {
            difference[i] = gap[i] > 0 ? 0 : value[i] - value[i - 1];
        }
        int[] some = sample();
        jitter = scatter(Arrays.stream(some).mapToDouble(i -> difference[i]).toArray());
        echo = quantity == Quantity.LEVEL
                ? echo()
                : IntStream.range(0, NEAREST_DAYS)
                        .mapToDouble(k -> 1 - (double) k / NEAREST_DAYS)
                        .toArray();
        usual = quantity == Quantity.LEVEL
                ? scatter(Arrays.stream(some).mapToDouble(this::filtered).toArray())
                : jitter / Math.sqrt(NEAREST_DAYS);
    }

    /**
     * What a gauge's fault may change. However calm a record, its sea is taken to leap by {@link #leastError} with
     * {@link #HEAVY} tails, so a change must be some eight times that.
     */
    enum Quantity {
        /** Metres. A front can lift the calmest sea by a decimetre within an hour. */
        LEVEL(0.015),
        /** The logarithm of the tide's size. Floods and ice damp a tide by a quarter. */
        GAIN(0.05),
        /** Seconds. Gales and the seasons move the tide of many ports by ten minutes. */
        LAG(150);

        final double leastError;

        Quantity(double leastError) {
            this.leastError = leastError;
        }

        /** The most evidence that a change of a size can have, if the record's weeks {@link Series#wander} so much. */
        double mostEvidence(double size, double wander) {
            return Math.min(evidence(size / leastError, HEAVY), Math.pow(size / wander, 2));
        }
    }

    /** The change from one value to the next, at an index and a time, that the values around do not account for. */
    record Leap(int index, double time, double score) {}

    /**
     * A change that is sudden and lasts.
     *
     * @param evidence the square of the normal deviate that is as unlikely
     * @param kept whether the longest edge, by itself, is nearer to the leap than to nothing
     */
    record Verdict(double size, double error, double evidence, boolean kept) {
        Verdict atMost(double other) {
            return new Verdict(size, error, Math.min(evidence, other), kept);
        }

        /** Whether it would arise by chance, among so many values, in fewer than {@link #FALSE_ALARMS} of records. */
        boolean isNamed(int values) {
            return chance(values) < FALSE_ALARMS;
        }

        /** The same, for the square of that share. */
        boolean isCertain(int values) {
            return kept && chance(values) < FALSE_ALARMS * FALSE_ALARMS;
        }

        /** Bonferroni's bound over the values of all three quantities, with Mills's for the normal tail. */
        private double chance(int values) {
            return Quantity.values().length * values * Math.exp(-evidence / 2) * Math.sqrt(2 / Math.PI / evidence);
        }
    }

    int size() {
        return value.length;
    }

    /**
     * How much a week's median usually differs from the last week's, in the whole record: a reef or a river can move the
     * tide for weeks on end. It is 0 under half a year, since a change would then make much of it.
     */
    double wander() {
        int week = (int) (7 * Times.DAY / step);
        return size() * step < Times.YEAR / 2
                ? 0
                : Median.robustSigma(
                        IntStream.iterate(week, i -> i + week <= size(), i -> i + week / 2)
                                .mapToDouble(i -> edge(i - week, i, i + week))
                                .toArray(),
                        0);
    }

    /** How many values, in a year at most, might by chance show a leap like that at an index. A gap counts as a day's. */
    int tries(int at) {
        long gaps =
                gap[at] > 0 ? Arrays.stream(gap).filter(missing -> missing > 0).count() : size();
        return (int) Math.min(Math.min(size(), Times.YEAR / step), gaps * Math.ceil(Times.DAY / step));
    }

    /** The leaps that are greater than chance usually gives, the plainest first. None is the echo of a plainer one. */
    List<Leap> suspects() {
        List<Leap> leaps = new ArrayList<>();
        double chance = Math.sqrt(2 * Math.log(size()));
        double least = Math.max(chance * usual, NOTABLE * quantity.leastError);
        // Storms move the tide of a long record as far as it wanders. A shorter one's waves may leave no more of a
        // change.
        double stormy = quantity == Quantity.LEVEL || size() * step < 2 * Times.YEAR
                ? 0
                : Math.min(chance * wander(), HEAVY * quantity.leastError);
        for (int i = 1; i < size(); i++) {
            if (Math.abs(value[i] - value[i - 1]) > least / 2) {
                double score = Math.abs(leap(i)) / Math.max(usualError(i), leastError(i));
                // The waves of a short record follow a change of the tide within days, and leave only its very edge.
                double bare =
                        quantity == Quantity.LEVEL ? 0 : Math.abs(difference[i]) / Math.max(jitter, leastError(i));
                if (Math.max(score, bare) > chance && (stormy == 0 || extent(i) > stormy)) {
                    leaps.add(new Leap(i, time[i], Math.max(score, bare)));
                }
            }
        }
        leaps.sort(Comparator.comparingDouble(leap -> -leap.score));
        boolean[] taken = new boolean[value.length];
        List<Leap> plainest = new ArrayList<>();
        for (Leap leap : leaps) {
            if (!taken[leap.index]) {
                plainest.add(leap);
                Arrays.fill(
                        taken, Math.max(0, leap.index - echo.length), Math.min(size(), leap.index + echo.length), true);
            }
        }
        return plainest;
    }

    /** The greater of the leap at an index and its edge over a month. */
    private double extent(int at) {
        int month = (int) Math.ceil(SIDE / step);
        return Math.max(Math.abs(leap(at)), Math.abs(edge(Math.max(0, at - month), at, Math.min(size(), at + month))));
    }

    /**
     * The change just before an index, if the values from one time to another show one that is named among so many tries.
     *
     * @param removed the part of it that was taken out of the values already
     */
    Optional<Verdict> judge(int at, double removed, double start, double end, int tries) {
        int from = indexAt(Math.max(start, time[at - 1] - SIDE));
        int to = indexAt(Math.min(end, time[at] + SIDE));
        if (Math.min(at - from, to - at) * step < SHORTEST_SIDE) {
            return Optional.empty();
        }
        double leap = removed + leap(at);
        double error = usualError(at) * Math.max(storm(from, at, to, ORDER), storm(from, at, to, ORDER / 4));
        double sudden = Math.max(error, leastError(at));
        if (!(Math.abs(leap) > NOTABLE * sudden)) {
            return Optional.empty();
        }
        double edge = removed + edge(from, at, to);
        boolean kept = edge / leap > 0.5;
        double edgeError = usualEdge(at, Math.min(at - from, to - at));
        // A month moves the calmest sea further than an hour does.
        double lasting = Math.max(edgeError, 2 * leastError(at));
        // An edge beyond the leap is the weather's, and no further evidence.
        double fromEdge = (2 * Math.min(1, edge / leap) - 1) * leap * leap / (lasting * lasting);
        fromEdge = fromEdge > 0 ? evidence(Math.sqrt(fromEdge), HEAVY) : fromEdge;
        // A storm that makes a leap hardly moves a month's median. But the two ends of a gap hold the edge's own drift.
        double added = gap[at] == 0 ? fromEdge : Math.min(0, fromEdge);
        double size = leap + (edge - leap) * error * error / (error * error + edgeError * edgeError);
        double most = evidence(leap / leastError(at), HEAVY);
        DoubleFunction<Verdict> withFreedom = freedom -> new Verdict(
                size, Math.min(sudden, lasting), Math.min(evidence(leap / error, freedom), most) + added, kept);
        // The tails cost two months of leaps, and most gusts are dismissed even under the lighter ones.
        double light = (to - from) / 2.0;
        if (!withFreedom.apply(Math.max(light, HEAVY)).isNamed(tries)) {
            return Optional.empty();
        }
        // They are the whole two months': the few days between two gusts are too few to show them.
        boolean heavy =
                gap[at] > 0 || hasHeavyTails(otherLeaps(indexAt(time[at - 1] - SIDE), at, indexAt(time[at] + SIDE)));
        return Optional.of(withFreedom.apply(heavy ? HEAVY : light))
                .filter(verdict -> verdict.isNamed(tries) && lasts(from, at, to, removed, sudden));
    }

    /** Whether no edge, short or long, refutes the leap at an index, whose error is {@code sudden}. */
    private boolean lasts(int from, int at, int to, double removed, double sudden) {
        double leap = removed + leap(at);
        for (int length = 3; length < 3 * Math.max(at - from, to - at); length *= 3) {
            int before = Math.min(length, at - from);
            int after = Math.min(length, to - at);
            double share = (removed + edge(at - before, at, at + after)) / leap;
            double spread = Math.hypot(sudden, usualEdge(at, Math.min(before, after))) / Math.abs(leap);
            // An edge that is far too great shows a storm, and then the leap is no evidence either.
            if (share < Math.min(0.5, 1 - REFUTING * spread)
                    || (length < ORDER && share > Math.max(2, 1 + NOTABLE * spread))) {
                return false;
            }
        }
        return true;
    }

    /** The square of the normal deviate that is about as unlikely as a value of Student's t. */
    static double evidence(double t, double freedom) {
        return freedom * Math.log1p(t * t / freedom);
    }

    private double leap(int at) {
        return gap[at] > 0 ? value[at] - value[at - 1] : filtered(at);
    }

    private double filtered(int at) {
        double sum = 0;
        int end = Math.min(size(), at + echo.length);
        for (int i = Math.max(0, at - echo.length + 1); i < end; i++) {
            sum += echo[Math.abs(i - at)] * difference[i];
        }
        return sum;
    }

    /** Across a gap nothing is sudden: the error is what the values drift in such a time. */
    private double usualError(int at) {
        return gap[at] == 0
                ? usual
                : driftByOctave.computeIfAbsent(Math.getExponent(gap[at] / step + 0.5) + 1, octave -> {
                    int lag = (int) Math.max(1, Math.min(size() / 4.0, Math.scalb(1.0, octave)));
                    double[] drifts = Arrays.stream(sample())
                            .filter(i -> i >= lag)
                            .mapToDouble(i -> value[i] - value[i - lag])
                            .toArray();
                    // Many of these span the very change that is sought.
                    return drifts.length == 0 ? usual : Math.max(usual, Median.robustSigma(drifts, 0));
                });
    }

    private double leastError(int at) {
        return quantity.leastError * (1 + SEASONAL * Math.sqrt(Math.min(1, gap[at] / SEASON)));
    }

    /** The leaps from one index to another, without the echo of that at a third, which is left out, as gaps are. */
    private double[] otherLeaps(int from, int at, int to) {
        double own = gap[at] > 0 ? 0 : filtered(at);
        double[] leaps = new double[to - from];
        int count = 0;
        for (int i = Math.max(1, from); i < to; i++) {
            if (i != at && gap[i] == 0) {
                leaps[count++] = filtered(i) - (Math.abs(i - at) < echo.length ? echo[Math.abs(i - at)] * own : 0);
            }
        }
        return Arrays.copyOf(leaps, count);
    }

    /** How much greater than usual the leaps within a reach of one are, beyond what chance gives; at least 1. */
    private double storm(int from, int at, int to, int reach) {
        double[] near = otherLeaps(Math.max(from, at - reach), at, Math.min(to, at + reach + 1));
        return near.length == 0
                ? 1
                : Math.max(1, Math.sqrt(meanSquare(near)) / usual / (1 + 1 / Math.sqrt(near.length)));
    }

    /** Whether the kurtosis is two standard errors above a normal law's. */
    private static boolean hasHeavyTails(double[] leaps) {
        double[] squares = Arrays.stream(leaps).map(leap -> leap * leap).toArray();
        return meanSquare(squares) / Math.pow(meanSquare(leaps), 2) > 3 + 2 * Math.sqrt(24.0 / leaps.length);
    }

    private static double meanSquare(double[] values) {
        return Rows.dot(values, values, values.length) / values.length;
    }

    /**
     * The scatter of the edges of a length, or of the longest of which one month on each side holds several. It is taken
     * from a whole season on each side, so that what follows a jump does not pass for the weather.
     */
    private double usualEdge(int at, int wanted) {
        int from = indexAt(time[at - 1] - SEASON);
        int to = indexAt(time[at] + SEASON);
        int length = (int) Math.max(1, Math.min(wanted, Math.min(to - from, 2 * SIDE / step) / HEAVY));
        // The stretches overlap, and begin at the same indices for every suspect, so each median is found once.
        int stride = Math.max(1, length / OVERLAP);
        int strides = length / stride;
        double[] medians = mediansByLength.computeIfAbsent(length, unknown -> new double[size() / stride + 1]);
        double[] edges = new double[(to - from) / stride + 1];
        int count = 0;
        for (int first = (from + stride - 1) / stride, k = first; (k + strides) * stride <= to; k++) {
            medians[k] = medians[k] == 0 ? median(k * stride, (k + strides) * stride) : medians[k];
            if (k >= first + strides && Math.abs(k * stride - at) >= length) {
                edges[count++] = medians[k] - medians[k - strides];
            }
        }
        return scatter(Arrays.copyOf(edges, count));
    }

    /** The median of the values from an index on, less that of those before it. */
    private double edge(int from, int at, int to) {
        return median(at, to) - median(from, at);
    }

    private double median(int from, int to) {
        return Median.inPlace(Arrays.copyOfRange(value, from, to));
    }

    private int indexAt(double seconds) {
        int found = Arrays.binarySearch(time, seconds);
        return found < 0 ? -found - 1 : found;
    }

    /** Indices from all over the series that follow no gap. */
    private int[] sample() {
        int count = Math.min(SAMPLE, size() - 1);
        return IntStream.range(0, count)
                .map(k -> 1 + (int) ((long) k * (size() - 1) / count))
                .filter(i -> gap[i] == 0)
                .toArray();
    }

    /** A standard deviation in which no value counts for more than a notable one. Never 0; infinite without values. */
    private double scatter(double[] values) {
        if (values.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double limit = NOTABLE * Median.robustSigma(values, 0);
        double squares = 0;
        for (double each : values) {
            squares += Math.min(each * each, limit * limit);
        }
        return Math.max(Math.sqrt(squares / values.length), quantity.leastError / 100);
    }

    /** r(k), from the middle of a long series. */
    private double[] echo() {
        int count = Math.min(size(), 10 * SAMPLE);
        int first = (size() - count) / 2;
        return new Autoregression(Arrays.copyOfRange(difference, first, first + count), NOTABLE * jitter).echo();
    }
}
