package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * The heights of one gauge, in order of time.
 *
 * @param row the index of each in the record as it was read
 */
public record Gauge(double[] time, double[] height, int[] row) {
    /** Heights this many steps apart have a gap between them. */
    static final double GAP = 1.6;

    private static final double RISE = 3 * Times.HOUR;

    /** The share of an interval that passes for all of it, since stamps jitter. */
    private static final double ROUGHLY = 0.97;

    /** The gaps that are looked at to find the usual one. */
    private static final int GAPS_SAMPLED = 501;

    public static Gauge of(double[] time, double[] height) {
        int[] row = new int[time.length];
        Arrays.setAll(row, i -> i);
        return new Gauge(time, height, row);
    }

    public int size() {
        return time.length;
    }

    /** The median seconds between two or more heights. */
    double step() {
        double[] gaps = new double[Math.min(GAPS_SAMPLED, size() - 1)];
        for (int k = 0; k < gaps.length; k++) {
            int i = (int) ((long) k * (size() - 1) / gaps.length);
            gaps[k] = time[i + 1] - time[i];
        }
        return Median.inPlace(gaps);
    }

    /** The index of the first height at or after a time; the size when there is none. */
    int indexAt(double seconds) {
        int found = Arrays.binarySearch(time, seconds);
        return found < 0 ? -found - 1 : found;
    }

    Gauge slice(int from, int to) {
        return new Gauge(
                Arrays.copyOfRange(time, from, to),
                Arrays.copyOfRange(height, from, to),
                Arrays.copyOfRange(row, from, to));
    }

    /** Itself, when none of its heights is among the {@code rows}. */
    Gauge without(BitSet rows) {
        if (rows.isEmpty()) {
            return this;
        }
        Gauge kept = slice(0, size());
        int count = 0;
        for (int i = 0; i < size(); i++) {
            if (!rows.get(row[i])) {
                kept.set(count++, time[i], height[i], row[i]);
            }
        }
        return count == size() ? this : kept.slice(0, count);
    }

    /**
     * With changes, given in order, taken out: in the clock, unit and datum of its start. A height that then falls at or
     * before an earlier one's time is dropped. A change of scale is taken out about the mean of the later heights.
     *
     * @param ahead the seconds by which the clock was ahead at the start
     */
    Gauge corrected(List<Change> changes, double ahead) {
        if (changes.isEmpty()) {
            return this;
        }
        Gauge moved = slice(0, size());
        int count = 0;
        double delay = ahead;
        double factor = 1;
        double raised = 0;
        for (int i = 0, next = 0; i < size(); i++) {
            for (; next < changes.size() && changes.get(next).row() <= row[i]; next++) {
                Change change = changes.get(next);
                switch (change.kind()) {
                    case CLOCK -> delay += change.size();
                    case DATUM -> raised += change.size();
                    case UNIT -> factor *= change.size();
                    case SCALE -> {
                        double mean = Arrays.stream(height, i, size()).average().orElse(0);
                        raised += mean / factor * (1 / change.size() - 1);
                        factor *= change.size();
                    }
                }
            }
            if (count == 0 || time[i] - delay > moved.time[count - 1]) {
                moved.set(count++, time[i] - delay, height[i] / factor - raised, row[i]);
            }
        }
        return moved.slice(0, count);
    }

    /** Thinned to about a height an hour; itself, when it has no more. */
    Gauge hourly() {
        int[] kept = new int[size()];
        int count = 0;
        for (int i = 0; i < size(); i++) {
            if (count == 0 || time[i] - time[kept[count - 1]] > ROUGHLY * Times.HOUR) {
                kept[count++] = i;
            }
        }
        if (count == size()) {
            return this;
        }
        Gauge thinned = slice(0, count);
        for (int k = 0; k < count; k++) {
            thinned.set(k, time[kept[k]], height[kept[k]], row[kept[k]]);
        }
        return thinned;
    }

    /**
     * For each height, the index of that about three hours later; 0 where a gap comes between. Over such a time the tide
     * rises far, and the rises of the weather are nearly white.
     */
    int[] rises() {
        int[] ends = new int[size()];
        for (int i = 0, later = 0; i < size(); i++) {
            while (later < size() && time[later] < time[i] + ROUGHLY * RISE) {
                later++;
            }
            ends[i] = later < size() && time[later] - time[i] < Times.DAY / 2 ? later : 0;
        }
        return ends;
    }

    /**
     * The first row after a change that was dated just before an index of the {@code hourly} heights. It is where the
     * level, as it would be before and after the change, keeps closest to that at the two ends of the hour.
     */
    int rowOfChange(Gauge hourly, int at, Function<Gauge, double[]> before, Function<Gauge, double[]> after) {
        Gauge hour = slice(indexOfRow(hourly.row[at - 1]), indexOfRow(hourly.row[at]) + 1);
        double[] early = before.apply(hour);
        double[] late = after.apply(hour);
        double level = (early[0] + late[late.length - 1]) / 2;
        double sum = 0;
        double least = 0;
        int best = 1;
        for (int i = 1; i < hour.size() - 1; i++) {
            sum += Math.abs(early[i] - level) - Math.abs(late[i] - level);
            best = sum < least ? i + 1 : best;
            least = Math.min(least, sum);
        }
        return hour.row[best];
    }

    /** The index of the first height from a row of the record on. */
    int indexOfRow(int first) {
        int found = Arrays.binarySearch(row, first);
        return found < 0 ? -found - 1 : found;
    }

    BitSet rows(int from, int to) {
        BitSet rows = new BitSet();
        for (int i = from; i < to; i++) {
            rows.set(row[i]);
        }
        return rows;
    }

    /** The greatest less the least of some values; 0 when there are none. */
    static double range(double[] values, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = values[i] < least ? values[i] : least;
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        return from < to ? greatest - least : 0;
    }

    private void set(int index, double seconds, double metres, int number) {
        time[index] = seconds;
        height[index] = metres;
        row[index] = number;
    }
}
