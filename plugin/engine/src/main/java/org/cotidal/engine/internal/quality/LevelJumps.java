package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Finds where the level leaps from one reading to the next, by more than the readings on both sides account for.
 *
 * <p>The changes d of the level, at even steps, are taken as autoregressive: sum a(k) d(t - k) is white, with a(0) = 1.
 * That covers surges, seiches and what the fit left of the tide. A step in the level is one additive outlier among the
 * changes, and its generalised least-squares estimate (Chang, Tiao and Chen 1988) is
 *
 * <pre>
 * size(t) = sum r(k) d(t + k)      r(k) = sum a(j) a(j + |k|) / sum a(j)^2
 * </pre>
 *
 * <p>Each is scored against the estimates around it, with its own echo taken out, so a storm raises the bar.
 */
final class LevelJumps {
    /** Heights this many steps apart have a gap between them. */
    static final double GAP = 1.6;

    /** The root mean square of fifty estimates exceeds their true scatter by this much once in ten times. */
    private static final double CHANCE = 1.13;

    /** A normal law puts such a share past so many standard deviations. Real weather puts 3 to 8 % there. */
    private static final double TAIL_SHARE = 0.02;

    private static final double TAIL = 2.326;
    private static final double HEAVY_SHARE = 0.023;

    /** Metres: no gauge is better. */
    private static final double LEAST_ERROR = 0.002;

    /** The order of the autoregression: a lunar day, at hourly steps. */
    private static final int ORDER = 26;

    private static final int CHANGES_A_COEFFICIENT = 25;

    /** The changes that the coefficients and the scatter are estimated from, at most. */
    private static final int SAMPLE = 20_000;

    /** Robust standard deviations at which changes are clipped, so that faults do not shape the coefficients. */
    private static final double CLIP = 4;

    /** White noise that is added, as a share of the variance, to keep the filter mild on a smooth record. */
    private static final double NUGGET = 0.01;

    private final double[] change;

    /** The index of the height that ends each change; 0 where there is a gap. */
    private final int[] index;

    private LevelJumps(Detided record, double step) {
        double[] time = record.gauge().time();
        double[] changes = new double[time.length];
        int[] ends = new int[time.length];
        int count = 0;
        for (int last = 0, i = 1; i < time.length; i++) {
            double gap = time[i] - time[last];
            if (gap > 0.9 * step) {
                boolean unbroken = gap < GAP * step;
                changes[count] = unbroken ? record.level()[i] - record.level()[last] : 0;
                ends[count++] = unbroken ? i : 0;
                last = i;
            }
        }
        change = Arrays.copyOf(changes, count);
        index = Arrays.copyOf(ends, count);
    }

    /** The leaps of at least so many standard deviations, between heights {@code step} seconds apart. */
    static List<Leap> find(Detided record, double step, double leastScore) {
        LevelJumps series = new LevelJumps(record, step);
        return series.change.length < 2 * CHANGES_A_COEFFICIENT ? List.of() : series.leaps(leastScore);
    }

    private List<Leap> leaps(double leastScore) {
        double[] echo = echo();
        int reach = echo.length - 1;
        double[] size = filter(echo);
        double usual = Math.max(LEAST_ERROR, scatter(size));
        boolean squally = hasHeavyTails(size, usual);
        List<Leap> leaps = new ArrayList<>();
        for (int t = 0; t < size.length; t++) {
            if (index[t] == 0 || Math.abs(size[t]) < leastScore * usual) {
                continue;
            }
            double squares = 0;
            int count = 0;
            boolean greatest = true;
            for (int u = Math.max(0, t - ORDER); u <= Math.min(size.length - 1, t + ORDER); u++) {
                if (u != t && index[u] > 0) {
                    squares += Math.pow(size[u] - (Math.abs(u - t) <= reach ? echo[Math.abs(u - t)] * size[t] : 0), 2);
                    count++;
                    greatest &= Math.abs(size[u]) <= Math.abs(size[t]);
                }
            }
            double error = Math.max(usual, Math.sqrt(squares / count) / CHANCE);
            if (greatest && Math.abs(size[t]) >= leastScore * error) {
                leaps.add(new Leap(index[t], size[t], error, squally));
            }
        }
        return leaps;
    }

    /** Whether far more estimates lie past the normal law's 98 % point than chance allows. */
    private boolean hasHeavyTails(double[] size, double usual) {
        int count = 0;
        int beyond = 0;
        for (int t = 0; t < size.length; t++) {
            count += index[t] > 0 ? 1 : 0;
            beyond += index[t] > 0 && Math.abs(size[t]) > TAIL * usual ? 1 : 0;
        }
        return beyond > HEAVY_SHARE * count + 3 * Math.sqrt(TAIL_SHARE * count);
    }

    /** By shifted copies, so that the loop is one that the compiler vectorises. */
    private double[] filter(double[] echo) {
        double[] size = new double[change.length];
        int reach = echo.length - 1;
        double[] padded = new double[change.length + 2 * reach];
        System.arraycopy(change, 0, padded, reach, change.length);
        for (int first = 0; first < size.length; first += 1024) {
            double[] sum = new double[Math.min(1024, size.length - first)];
            double[] shifted = new double[sum.length];
            for (int k = -reach; k <= reach; k++) {
                System.arraycopy(padded, first + reach + k, shifted, 0, sum.length);
                Rows.add(sum, echo[Math.abs(k)], shifted);
            }
            System.arraycopy(sum, 0, size, first, sum.length);
        }
        return size;
    }

    /** r(k), from the coefficients that the Levinson-Durbin recursion gives. */
    private double[] echo() {
        int order = Math.min(ORDER, change.length / CHANGES_A_COEFFICIENT);
        double limit = CLIP * scatter(change);
        double[] clipped = new double[Math.min(change.length, SAMPLE)];
        int first = (change.length - clipped.length) / 2;
        Arrays.setAll(clipped, t -> Math.max(-limit, Math.min(limit, change[first + t])));
        double[] covariance = lagProducts(clipped, order);
        double[] a = new double[order + 1];
        a[0] = 1;
        double variance = (1 + NUGGET) * covariance[0];
        for (int m = 1; m <= order && variance > 0; m++) {
            double sum = 0;
            for (int j = 0; j < m; j++) {
                sum += a[j] * covariance[m - j];
            }
            double reflection = -sum / variance;
            double[] before = a.clone();
            for (int j = 1; j <= m; j++) {
                a[j] += reflection * before[m - j];
            }
            variance *= 1 - reflection * reflection;
        }
        double[] products = lagProducts(a, order);
        return Arrays.stream(products).map(product -> product / products[0]).toArray();
    }

    private static double[] lagProducts(double[] values, int longest) {
        double[] products = new double[longest + 1];
        Arrays.setAll(products, k -> Rows.dot(values, Arrays.copyOfRange(values, k, values.length), values.length - k));
        return products;
    }

    /** The robust standard deviation of values at the changes that span no gap. */
    private double scatter(double[] values) {
        double[] some = new double[Math.min(values.length, SAMPLE)];
        int count = 0;
        for (int k = 0; k < some.length; k++) {
            int t = (int) ((long) k * values.length / some.length);
            if (index[t] > 0) {
                some[count++] = values[t];
            }
        }
        return count == 0 ? Double.POSITIVE_INFINITY : Median.robustSigma(Arrays.copyOf(some, count), 0);
    }

    /**
     * A leap of the level, in metres.
     *
     * @param index of the first height after it
     * @param error the standard error of its size
     * @param squally whether the record's leaps have heavier tails than a normal law
     */
    record Leap(int index, double size, double error, boolean squally) {
        double score() {
            return Math.abs(size) / error;
        }
    }
}
