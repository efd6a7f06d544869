package org.cotidal.engine.internal.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cotidal.engine.Archive;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;

/**
 * The mean height in each small square of a cell, which keeps the detail of mean sea level that a cell's quadratic
 * cannot hold.
 *
 * <p>A bin is too small to be solved for the tide, but need not be. The mean of h = level + sum of z T(t) is level + sum
 * of z mean(T), so a bin keeps the mean of each wave's time terms T, and the mapped constants z are taken off at the end.
 * Missions are kept apart until their biases are known. The sums add, as a cell's do.
 */
final class LevelBins {
    // A bin is an array: the number of overflights, then sums weighted by overflight, the waves' time terms last.
    static final int OVERFLIGHTS = 0;
    static final int WEIGHT = 1;
    /** X and Y are the position in the cell, from -1 to 1. */
    static final int X = 2;

    static final int Y = 3;
    static final int HEIGHT = 4;
    /** In years. */
    static final int TIME = 5;

    static final int TIME_SQUARED = 6;
    static final int TERMS = 7;

    private final int side;
    private final int width;
    private final CellMap<Map<String, Map<Integer, double[]>>> cells;

    /** Cuts each cell of a table into {@code side} by {@code side} bins. */
    LevelBins(CellTable table, int side) {
        this.side = side;
        width = TERMS + 2 * table.waves().size();
        cells = new CellMap<>(table.lattice());
    }

    int side() {
        return side;
    }

    /** Adds the heights of an overflight that are not rejected, or takes them out again when {@code sign} is -1. */
    void add(Overflight overflight, BitSet rejected, String mission, int sign) {
        Map<String, Map<Integer, double[]>> missions = cell(overflight.cell());
        synchronized (missions) {
            Map<Integer, double[]> bins = missions.computeIfAbsent(mission, unused -> new TreeMap<>());
            int i = rejected.nextClearBit(0);
            while (i < overflight.size()) {
                int bin = bin(overflight, i);
                double[] sums = new double[TIME];
                for (; i < overflight.size() && bin(overflight, i) == bin; i = rejected.nextClearBit(i + 1)) {
                    double weight = overflight.weight(i);
                    sums[OVERFLIGHTS]++;
                    sums[WEIGHT] += weight;
                    sums[X] += weight * overflight.x(i);
                    sums[Y] += weight * overflight.y(i);
                    sums[HEIGHT] += weight * overflight.height(i);
                }
                add(bins.computeIfAbsent(bin, unused -> new double[width]), sums, overflight, sign);
            }
        }
    }

    /** The heights of one overflight share their eddy, so together they weigh as one. */
    private void add(double[] bin, double[] heights, Overflight overflight, int sign) {
        double share = sign / heights[OVERFLIGHTS];
        bin[OVERFLIGHTS] += sign;
        for (int k = WEIGHT; k <= HEIGHT; k++) {
            bin[k] += share * heights[k];
        }
        double weight = share * heights[WEIGHT];
        double years = overflight.time() / Times.YEAR;
        bin[TIME] += weight * years;
        bin[TIME_SQUARED] += weight * years * years;
        for (int k = TERMS; k < width; k++) {
            bin[k] += weight * overflight.row()[Cell.SHAPE + k - TERMS];
        }
    }

    private int bin(Overflight overflight, int i) {
        int column = Math.min(side - 1, (int) ((overflight.x(i) + 1) / 2 * side));
        int row = Math.min(side - 1, (int) ((overflight.y(i) + 1) / 2 * side));
        return row * side + column;
    }

    private Map<String, Map<Integer, double[]>> cell(int index) {
        Map<String, Map<Integer, double[]>> missions = cells.get(index);
        return missions != null ? missions : cells.putIfAbsent(index, new TreeMap<>());
    }

    /** The bins of a cell that hold heights, with the missions merged after their biases are taken off. */
    List<double[]> of(int index, Map<String, Double> biases) {
        Map<Integer, double[]> merged = new TreeMap<>();
        cell(index)
                .forEach((mission, bins) -> bins.forEach((bin, sums) -> {
                    double[] total = merged.computeIfAbsent(bin, unused -> new double[width]);
                    Rows.add(total, 1, sums);
                    total[HEIGHT] -= biases.getOrDefault(mission, 0.0) * sums[WEIGHT];
                }));
        return merged.values().stream().filter(sums -> sums[OVERFLIGHTS] > 0).toList();
    }

    /** Writes the bins of one cell. Time terms go in single precision, which moves a level by under a micrometre. */
    void write(int index, Archive.Writer out) {
        out.count(cell(index).size());
        cell(index).forEach((mission, bins) -> {
            out.text(mission);
            out.count(bins.size());
            bins.forEach((bin, sums) -> {
                float[] terms = new float[width - TERMS];
                for (int k = 0; k < terms.length; k++) {
                    terms[k] = (float) sums[TERMS + k];
                }
                out.count(bin);
                out.doubles(Arrays.copyOf(sums, TERMS));
                out.floats(terms);
            });
        });
    }

    void read(int index, Archive.Reader in) {
        for (long missions = in.count(); missions > 0; missions--) {
            Map<Integer, double[]> bins = new TreeMap<>();
            cell(index).put(in.text().intern(), bins);
            for (long left = in.count(); left > 0; left--) {
                int bin = (int) in.count();
                double[] sums = Arrays.copyOf(in.doubles(), width);
                float[] terms = in.floats();
                for (int k = 0; k < terms.length; k++) {
                    sums[TERMS + k] = terms[k];
                }
                bins.put(bin, sums);
            }
        }
    }
}
