package org.cotidal.engine.internal.survey;

import java.util.Arrays;
import org.cotidal.engine.internal.datums.Height;

/** Rows that each have a time and a place of their own, and the tide that was predicted for them. It grows as needed. */
public final class TrackBatch {
    private static final int FIRST_CAPACITY = 1 << 10;

    private double[] times = new double[FIRST_CAPACITY];
    private double[] lons = new double[FIRST_CAPACITY];
    private double[] lats = new double[FIRST_CAPACITY];
    private double[] heights = new double[FIRST_CAPACITY];
    private double[] distances = new double[FIRST_CAPACITY];
    private double[] errors = new double[FIRST_CAPACITY];
    private double[] departures = new double[FIRST_CAPACITY];
    private int size;

    /** Adds a row. One with NaN for any of the three gets no tide. */
    public void add(double seconds, double lon, double lat) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            lons = Arrays.copyOf(lons, 2 * size);
            lats = Arrays.copyOf(lats, 2 * size);
            heights = Arrays.copyOf(heights, 2 * size);
            distances = Arrays.copyOf(distances, 2 * size);
            errors = Arrays.copyOf(errors, 2 * size);
            departures = Arrays.copyOf(departures, 2 * size);
        }
        times[size] = seconds;
        lons[size] = lon;
        lats[size] = lat;
        set(size++, Height.NONE, Double.NaN, Double.NaN);
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public double time(int row) {
        return times[row];
    }

    double lon(int row) {
        return lons[row];
    }

    double lat(int row) {
        return lats[row];
    }

    /** Whether the row has a time and a place. */
    public boolean isComplete(int row) {
        return !Double.isNaN(times[row] + lons[row] + lats[row]);
    }

    /** Metres; NaN where there is no tide. */
    public double height(int row) {
        return heights[row];
    }

    /** Metres to the sea whose tide the row took: 0 for its own, NaN where there is no tide. */
    public double distance(int row) {
        return distances[row];
    }

    /** The height's standard error. */
    public double error(int row) {
        return errors[row];
    }

    /** How much of the height is the observed departure from the prediction. */
    public double departure(int row) {
        return departures[row];
    }

    void set(int row, Height height, double departure, double distance) {
        heights[row] = height.metres();
        errors[row] = height.error();
        departures[row] = departure;
        distances[row] = distance;
    }
}
