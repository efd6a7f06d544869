package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.jspecify.annotations.Nullable;

/**
 * The heights gathered at one place, in any order, and their preparation for a fit.
 *
 * <p>Each group after the first gets a bias, and positions that differ get a {@link MeanSurface}.
 */
public final class HeightSeries {
    /** What one height takes to hold. */
    public static final int BYTES_A_HEIGHT = 30;

    /** The most missions or gauges that one record may mix. */
    public static final int MOST_GROUPS = 64;

    static final String TREND = "the trend";

    /** Metres: two heights closer than this, at one time, are the same measurement. */
    private static final double SAME_PLACE = 10;

    private static final double SAME_HEIGHT = 1e-6;

    private double[] time = new double[0];
    private double[] height = new double[0];
    private float[] east = new float[0];
    private float[] north = new float[0];
    private float[] sigma = new float[0];
    private short[] group = new short[0];
    private int size;

    public HeightSeries(int capacity) {
        resize(capacity);
    }

    /** The name of the covariate that holds a group's bias. */
    public static String bias(String group) {
        return "the bias of " + (group.isEmpty() ? "the unnamed heights" : group);
    }

    /**
     * Adds a height.
     *
     * @param metresEast its place, from any one origin
     * @param standardError NaN when not stated
     * @param groupNumber its index in the list that {@link #prepare} is given
     */
    public void add(
            double seconds,
            double metres,
            double metresEast,
            double metresNorth,
            double standardError,
            int groupNumber) {
        if (size == time.length) {
            resize(size + size / 8 + 8);
        }
        time[size] = seconds;
        height[size] = metres;
        east[size] = (float) metresEast;
        north[size] = (float) metresNorth;
        sigma[size] = (float) standardError;
        group[size++] = (short) groupNumber;
    }

    public int size() {
        return size;
    }

    /** Sorts the heights, merges those that are repeated, and leaves out those that contradict one another. */
    public Prepared prepare(List<String> groups, boolean weighted, boolean trend) {
        List<Double> clashes = new ArrayList<>();
        int[] order = order();
        int[] rows = new int[size];
        int count = 0;
        int merged = 0;
        for (int from = 0, to = 0; from < size; from = to) {
            boolean equal = true;
            for (to = from + 1; to < size && coincide(order[from], order[to]); to++) {
                equal &= Math.abs(height[order[to]] - height[order[from]]) < SAME_HEIGHT;
            }
            if (equal) {
                rows[count++] = order[from];
                merged += to - from - 1;
            } else {
                clashes.add(time[order[from]]);
            }
        }
        return prepare(Arrays.copyOf(rows, count), groups, weighted, trend, merged, clashes);
    }

    private Prepared prepare(
            int[] rows, List<String> groups, boolean weighted, boolean trend, int merged, List<Double> clashes) {
        long present = 0;
        for (int row : rows) {
            present |= 1L << group[row];
        }
        int reference = present == 0 ? 0 : Long.numberOfTrailingZeros(present);
        List<Samples.Covariate> covariates = new ArrayList<>();
        for (int other = reference + 1; other < groups.size(); other++) {
            int number = other;
            if ((present >> number & 1) != 0) {
                covariates.add(new Samples.Covariate(
                        bias(groups.get(number)), pick(rows, row -> group[row] == number ? 1 : 0), true));
            }
        }
        double[] times = pick(rows, row -> time[row]);
        if (trend) {
            double middle = mean(times);
            covariates.add(new Samples.Covariate(TREND, pick(rows, row -> (time[row] - middle) / Times.YEAR), true));
        }
        double[] x = pick(rows, row -> east[row]);
        double[] y = pick(rows, row -> north[row]);
        double centreEast = mean(x);
        double centreNorth = mean(y);
        MeanSurface.addTerms(x, centreEast, y, centreNorth, covariates);
        Samples samples =
                new Samples(times, pick(rows, row -> height[row]), weighted ? weights(rows) : null, covariates);
        return new Prepared(samples, centreEast, centreNorth, groups.get(reference), merged, clashes);
    }

    /** Weights near 1; a height without a standard error counts as an average one. */
    private double @Nullable [] weights(int[] rows) {
        double sum = 0;
        int stated = 0;
        for (int row : rows) {
            if (sigma[row] > 0) {
                sum += Math.log(sigma[row]);
                stated++;
            }
        }
        double usual = Math.exp(sum / stated);
        return stated == 0 ? null : pick(rows, row -> sigma[row] > 0 ? usual * usual / sigma[row] / sigma[row] : 1);
    }

    private int[] order() {
        int sorted = 1;
        while (sorted < size && time[sorted] > time[sorted - 1]) {
            sorted++;
        }
        IntStream rows = IntStream.range(0, size);
        if (sorted >= size) {
            return rows.toArray();
        }
        return rows.boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> time[row])
                        .thenComparingInt(row -> group[row])
                        .thenComparingDouble(row -> north[row])
                        .thenComparingDouble(row -> east[row])
                        .thenComparingDouble(row -> sigma[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private boolean coincide(int a, int b) {
        return time[a] == time[b]
                && group[a] == group[b]
                && Math.abs(east[a] - east[b]) + Math.abs(north[a] - north[b]) < SAME_PLACE;
    }

    private static double[] pick(int[] rows, IntToDoubleFunction value) {
        double[] values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            values[i] = value.applyAsDouble(rows[i]);
        }
        return values;
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    private void resize(int capacity) {
        time = Arrays.copyOf(time, capacity);
        height = Arrays.copyOf(height, capacity);
        east = Arrays.copyOf(east, capacity);
        north = Arrays.copyOf(north, capacity);
        sigma = Arrays.copyOf(sigma, capacity);
        group = Arrays.copyOf(group, capacity);
    }

    /**
     * A series that is ready to fit.
     *
     * @param east the centroid, metres from the origin
     * @param reference the group whose level the mean is, and the biases are counted from
     * @param merged how many heights repeated another
     * @param clashes the times that had different heights, which were all left out
     */
    public record Prepared(
            Samples samples, double east, double north, String reference, int merged, List<Double> clashes) {}
}
