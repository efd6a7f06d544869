package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.quality.Finding;

/**
 * Finds the floor that a dry gauge reads, and the ceiling of one whose range is too small.
 *
 * <p>Heights thin out towards their extremes. Even a pure sinusoid, which dwells there longest, has only
 * 5 / (sqrt(6) - 1) = 3.5 times as many in its lowest band as in the average of the next five. A floor has far more,
 * and the water comes to it and leaves it again with the tide, which still water at a river's base flow does not.
 */
final class Floor {
    private static final int BANDS = 5;
    private static final double CROWDING = 5;

    /** The width of a band, as a share of the range, in which a dry sensor's noise is looked for. */
    private static final double NOISY_BAND = 0.015;

    private static final int FEWEST_HEIGHTS = 8;
    private static final int FEWEST_VISITS = 3;

    /** Half of the visits to a floor last less than this, and the water leaves by this share of its range between. */
    private static final double LONGEST_VISIT = Times.DAY;

    private static final double EXCURSION = 0.1;

    /** Gaps are at low water when this share lies between two heights below the median. By chance, under half do. */
    private static final double LOW_GAPS = 0.8;

    /** Fewer missing heights than this share do the fit no harm. */
    private static final double MISSING = 0.03;

    private Floor() {}

    /** Those of one exact value or, if {@code noisy}, of a narrow band. */
    static List<BadHeights> find(Gauge gauge, Histogram histogram, boolean noisy) {
        List<BadHeights> found = new ArrayList<>();
        if (histogram.size() > 2 * BANDS) {
            find(gauge, histogram, 1, noisy).ifPresent(found::add);
            find(gauge, histogram, -1, noisy).ifPresent(found::add);
        }
        return found;
    }

    /** Whether a record's gaps come at low water. */
    static boolean lacksLowWaters(Gauge gauge) {
        double[] time = gauge.time();
        double step = gauge.step();
        List<Integer> gaps = new ArrayList<>();
        double missing = 0;
        for (int i = 1; i < time.length; i++) {
            double gap = time[i] - time[i - 1];
            if (gap > 1.5 * step && gap < LONGEST_VISIT) {
                gaps.add(i);
                missing += gap / step - 1;
            }
        }
        if (gaps.size() < 2 * FEWEST_VISITS || missing < MISSING * time.length) {
            return false;
        }
        double[] height = gauge.height();
        double median = Median.inPlace(height.clone());
        long low = gaps.stream()
                .filter(i -> height[i - 1] + height[i] < 2 * median)
                .count();
        return low >= LOW_GAPS * gaps.size() + Math.sqrt(gaps.size()) / 4;
    }

    /** At the bottom for a {@code sign} of 1, and at the top for -1. */
    private static Optional<BadHeights> find(Gauge gauge, Histogram histogram, int sign, boolean noisy) {
        int size = histogram.size();
        double[] depth = new double[size];
        int[] count = new int[size];
        Arrays.setAll(depth, i -> sign * histogram.value()[sign > 0 ? i : size - 1 - i]);
        Arrays.setAll(count, i -> histogram.count()[sign > 0 ? i : size - 1 - i]);
        int[] below = new int[size + 1];
        for (int i = 0; i < size; i++) {
            below[i + 1] = below[i] + count[i];
        }
        double range = depth[size - 1 - size / 100] - depth[size / 100];
        int top = noisy
                ? noisy(depth, below, Math.max(NOISY_BAND * range, 2 * histogram.spacing()))
                : exact(count, below);
        if (top < 0) {
            return Optional.empty();
        }
        double edge = sign * depth[top];
        BitSet rows = sign > 0
                ? Histogram.rows(gauge, Double.NEGATIVE_INFINITY, edge)
                : Histogram.rows(gauge, edge, Double.POSITIVE_INFINITY);
        return comesWithTheTide(gauge, rows, edge, EXCURSION * range)
                ? Optional.of(new BadHeights(sign > 0 ? Finding.Kind.DRY : Finding.Kind.CLIPPED, rows, edge))
                : Optional.empty();
    }

    /** The index of a crowded value with next to nothing below it, and no noise about it; -1 when there is none. */
    private static int exact(int[] count, int[] below) {
        for (int i = 0; i + BANDS < count.length && i <= BANDS; i++) {
            double next = (double) (below[i + 1 + BANDS] - below[i + 1]) / BANDS;
            if (count[i] >= Math.max(FEWEST_HEIGHTS, CROWDING * next)
                    && below[i] <= count[i] / 20
                    && count[i + 1] < CROWDING * count[i + BANDS] + 3) {
                return i;
            }
        }
        return -1;
    }

    /** The index of the top of a crowded band with next to nothing below it; -1 when there is none. */
    private static int noisy(double[] depth, int[] below, double band) {
        int total = below[depth.length];
        int best = -1;
        double most = 0;
        for (int from = 0, to = 0, end = 0; from < depth.length && below[from] <= total / 50; from++) {
            while (to < depth.length && depth[to] <= depth[from] + band) {
                to++;
            }
            while (end < depth.length && depth[end] <= depth[from] + (1 + BANDS) * band) {
                end++;
            }
            int inside = below[to] - below[from];
            double crowding = inside / ((double) (below[end] - below[to]) / BANDS + 1);
            if (inside >= Math.max(3 * FEWEST_HEIGHTS, total / 100)
                    && below[from] <= inside / 10
                    && crowding > Math.max(CROWDING, most)) {
                most = crowding;
                best = to - 1;
            }
        }
        return best;
    }

    private static boolean comesWithTheTide(Gauge gauge, BitSet rows, double edge, double excursion) {
        int visits = 0;
        int brief = 0;
        double arrival = Double.NaN;
        double last = Double.NaN;
        for (int i = 0; i < gauge.size(); i++) {
            if (rows.get(gauge.row()[i])) {
                arrival = Double.isNaN(arrival) ? gauge.time()[i] : arrival;
                last = gauge.time()[i];
            } else if (!Double.isNaN(arrival) && Math.abs(gauge.height()[i] - edge) > excursion) {
                visits++;
                brief += last - arrival < LONGEST_VISIT && gauge.time()[i] - last < LONGEST_VISIT / 2 ? 1 : 0;
                arrival = Double.NaN;
            }
        }
        return brief >= FEWEST_VISITS && 2 * brief > visits;
    }
}
