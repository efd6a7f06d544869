package org.cotidal.engine.internal.survey;

import java.util.Arrays;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.sphere.Lattice;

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

    /** The complete rows, in the order of their tiles and within each in their own: a counting sort. */
    int[] byTile(Lattice lattice) {
        int across = Tile.count(lattice.columns());
        int[] starts = new int[across * Tile.count(lattice.rows()) + 1];
        int[] tiles = new int[size()];
        for (int row = 0; row < tiles.length; row++) {
            tiles[row] = isComplete(row)
                    ? tile(lattice.row(lat(row)), lattice.rows()) * across
                            + tile(lattice.column(lon(row)), lattice.columns())
                    : -1;
            starts[tiles[row] + 1] += tiles[row] < 0 ? 0 : 1;
        }
        for (int tile = 1; tile < starts.length; tile++) {
            starts[tile] += starts[tile - 1];
        }
        int[] order = new int[starts[starts.length - 1]];
        for (int row = 0; row < tiles.length; row++) {
            if (tiles[row] >= 0) {
                order[starts[tiles[row]]++] = row;
            }
        }
        return order;
    }

    private static int tile(double node, int nodes) {
        return Math.max(0, Math.min(nodes - 1, (int) node)) >> Tile.SHIFT;
    }

    void set(int row, Height height, double departure, double distance) {
        heights[row] = height.metres();
        errors[row] = height.error();
        departures[row] = departure;
        distances[row] = distance;
    }
}
