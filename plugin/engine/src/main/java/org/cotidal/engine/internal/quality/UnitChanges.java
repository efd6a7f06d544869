package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Finds where a record changes its unit of length. That spoils any fitted tide, and makes one part look like fill values
 * or a stuck gauge beside the other, so the suspects are found first and from the heights alone: they are the days on
 * which the heights' spread leaps, and stays. {@link UnitFit} judges each.
 */
final class UnitChanges {
    private static final double DAY = 25 * Times.HOUR;

    /** The heights that give a day's spread. */
    private static final int SAMPLED = 12;

    /** The days on each side that must all show a leap, and by how much. */
    private static final int BESIDE = 3;

    private static final double LEAP = 2;

    /** Neaps may turn to springs as fast, so a leap must outlast a fortnight's tides, unless it is this great. */
    private static final double PLAIN_LEAP = 8;

    private static final int FORTNIGHT = 14;

    /** The days on each side that are fitted. */
    private static final int SIDE = 20;

    private UnitChanges() {}

    /** The changes in order of time, each with the factor by which the numbers grow. */
    static List<Shift> find(Gauge gauge, Tide.Fitter fitter) {
        int[] first = days(gauge);
        double[] spread = new double[first.length - 1];
        Arrays.setAll(spread, day -> spread(gauge.height(), first[day], first[day + 1]));
        List<Integer> suspects = suspects(spread);
        List<Shift> changes = new ArrayList<>();
        for (int k = 0; k < suspects.size(); k++) {
            int day = suspects.get(k);
            int from = first[Math.max(day - SIDE, k == 0 ? 0 : suspects.get(k - 1) + 1)];
            int to = first[Math.min(day + 1 + SIDE, k == suspects.size() - 1 ? spread.length : suspects.get(k + 1))];
            UnitFit.of(gauge.slice(from, to), first[day] - from, first[day + 1] - from, fitter)
                    .ifPresent(changes::add);
        }
        return changes;
    }

    /** The days within which the spread leaps, each the sharpest among its neighbours. */
    private static List<Integer> suspects(double[] spread) {
        List<Integer> days = new ArrayList<>();
        double sharpest = 0;
        for (int day = BESIDE; day < spread.length - BESIDE; day++) {
            double rise = Double.POSITIVE_INFINITY;
            double fall = Double.POSITIVE_INFINITY;
            for (int away = 1; away <= BESIDE; away++) {
                rise = Math.min(rise, spread[day + away] / spread[day - away]);
                fall = Math.min(fall, spread[day - away] / spread[day + away]);
            }
            double leap = Math.max(rise, fall);
            double sudden = rise > fall ? spread[day + 1] / spread[day - 1] : spread[day - 1] / spread[day + 1];
            if (leap > LEAP && Double.isFinite(leap) && (leap > PLAIN_LEAP || lasts(spread, day, rise > fall))) {
                boolean apart = days.isEmpty() || day - days.get(days.size() - 1) > BESIDE;
                if (apart) {
                    days.add(day);
                    sharpest = sudden;
                } else if (sudden > sharpest) {
                    days.set(days.size() - 1, day);
                    sharpest = sudden;
                }
            }
        }
        return days;
    }

    private static boolean lasts(double[] spread, int day, boolean rising) {
        double before = Median.inPlace(Arrays.copyOfRange(spread, Math.max(0, day - FORTNIGHT), day));
        double after =
                Median.inPlace(Arrays.copyOfRange(spread, day + 1, Math.min(spread.length, day + 1 + FORTNIGHT)));
        return (rising ? after / before : before / after) > LEAP;
    }

    /** The first index of each run of as many heights as a day usually has, and the end of the last. */
    private static int[] days(Gauge gauge) {
        int length = (int) Math.min(gauge.size(), Math.rint(DAY / gauge.step()));
        int[] first = new int[gauge.size() / length + 1];
        Arrays.setAll(first, day -> day * length);
        return first;
    }

    /** The range of a day's heights without the highest and the lowest sixth, which may be fill values. */
    private static double spread(double[] heights, int from, int to) {
        double[] sample = new double[SAMPLED];
        for (int k = 0; k < SAMPLED; k++) {
            sample[k] = heights[from + k * (to - from) / SAMPLED];
        }
        Arrays.sort(sample);
        return sample[SAMPLED - 1 - SAMPLED / 6] - sample[SAMPLED / 6];
    }
}
