package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * The heights of one gauge, in order of time.
 *
 * @param row the index of each in the record as it was read
 */
public record Gauge(double[] time, double[] height, int[] row) {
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

    /** With the clock's jumps taken out. A height that then falls at or before an earlier one's time is dropped. */
    Gauge retimed(List<Shift> jumps, double offset) {
        if (jumps.isEmpty()) {
            return this;
        }
        Gauge moved = slice(0, size());
        int count = 0;
        double ahead = offset;
        for (int i = 0, next = 0; i < size(); i++) {
            for (; next < jumps.size() && jumps.get(next).row() <= row[i]; next++) {
                ahead += jumps.get(next).size();
            }
            if (count == 0 || time[i] - ahead > moved.time[count - 1]) {
                moved.set(count++, time[i] - ahead, height[i], row[i]);
            }
        }
        return moved.slice(0, count);
    }

    /** With the datum's steps taken out. */
    Gauge levelled(List<Shift> steps) {
        if (steps.isEmpty()) {
            return this;
        }
        double[] heights = height.clone();
        double raised = 0;
        for (int i = 0, next = 0; i < size(); i++) {
            for (; next < steps.size() && steps.get(next).row() <= row[i]; next++) {
                raised += steps.get(next).size();
            }
            heights[i] -= raised;
        }
        return new Gauge(time, heights, row);
    }

    /** In the unit of its start. */
    Gauge inOneUnit(List<Shift> changes) {
        if (changes.isEmpty()) {
            return this;
        }
        double[] heights = height.clone();
        double factor = 1;
        for (int i = 0, next = 0; i < size(); i++) {
            for (; next < changes.size() && changes.get(next).row() <= row[i]; next++) {
                factor *= changes.get(next).size();
            }
            heights[i] /= factor;
        }
        return new Gauge(time, heights, row);
    }

    /** Thinned to about a height an hour. */
    Gauge hourly() {
        Gauge kept = slice(0, size());
        int count = 0;
        for (int i = 0; i < size(); i++) {
            if (count == 0 || time[i] - kept.time[count - 1] > 0.99 * Times.HOUR) {
                kept.set(count++, time[i], height[i], row[i]);
            }
        }
        return kept.slice(0, count);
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
