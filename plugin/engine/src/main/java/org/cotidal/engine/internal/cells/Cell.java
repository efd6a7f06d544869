package org.cotidal.engine.internal.cells;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The least-squares sums of one cell: its normal equations.
 *
 * <p>A height is modelled as a quadratic in its position, which takes up the slope of the geoid, plus the waves:
 *
 * <pre>
 * h = a0 + a1 x + a2 y + a3 xx + a4 xy + a5 yy + sum over the waves of f (C cos(V + u) + S sin(V + u))
 *
 * row:    1  x  y  xx  xy  yy | cos, sin of wave 0 | ... | h
 * index:  0  1  2  3   4   5  | 6, 7               | ... | width - 1
 * </pre>
 *
 * with x and y from -1 to 1 across the cell. The heights of one overflight share their eddy, so they count as one row,
 * their mean, with their mean weight. Their scatter about that mean is summed apart, and tells only of the slope.
 */
final class Cell {
    /** The terms of the quadratic, and so the index of the first wave's cosine. */
    static final int SHAPE = 6;

    /** The scatter's terms: the shape without its constant, and the height. */
    static final int SCATTER = 6;

    /**
     * The lower triangle, row by row (see {@link #at}), of the weighted sum of each row times itself. So element (0, 0)
     * is the sum of the weights, column 0 holds the sum of each term, and the last row the right-hand side and h h.
     */
    final double[] products;

    /** Likewise for the heights' departures from their overflights' means, in the terms x, y, xx, xy, yy and h. */
    final double[] scatter;

    /** The mission that came first; most cells see no other. */
    String first = "";

    /** The weighted sum of the rows of each later mission, from which its bias follows. With the first mission's they add up to column 0 of the products. */
    final Map<String, double[]> later = new TreeMap<>();

    final int width;
    long overflights;
    long heights;

    Cell(int width) {
        this.width = width;
        products = new double[at(width, 0)];
        scatter = new double[at(SCATTER, 0)];
    }

    static int width(int waves) {
        return SHAPE + 2 * waves + 1;
    }

    /** Where element (i, j), with j at most i, stands in a packed triangle. */
    static int at(int i, int j) {
        return i * (i + 1) / 2 + j;
    }

    static double element(double[] triangle, int i, int j) {
        return triangle[at(Math.max(i, j), Math.min(i, j))];
    }

    static void shape(double x, double y, double[] row) {
        row[0] = 1;
        row[1] = x;
        row[2] = y;
        row[3] = x * x;
        row[4] = x * y;
        row[5] = y * y;
    }

    /** Adds {@code weight} times the outer product of a row to a packed triangle. */
    static void addOuter(double[] triangle, double[] row, int length, double weight) {
        int index = 0;
        for (int i = 0; i < length; i++) {
            double scaled = weight * row[i];
            for (int j = 0; j <= i; j++) {
                triangle[index++] += scaled * row[j];
            }
        }
    }

    /** Adds an overflight, or takes it out again when {@code sign} is -1. */
    synchronized void add(Overflight overflight, String mission, int sign) {
        double weight = sign * overflight.weight();
        double[] row = overflight.row();
        addOuter(products, row, width, weight);
        if (overflight.count() > 1) {
            for (int i = 0; i < scatter.length; i++) {
                scatter[i] += sign * overflight.scatter()[i];
            }
        }
        first = heights == 0 && later.isEmpty() ? mission : first;
        if (!mission.equals(first)) {
            double[] sum = later.computeIfAbsent(mission, unused -> new double[width]);
            for (int i = 0; i < width; i++) {
                sum[i] += weight * row[i];
            }
        }
        overflights += sign;
        heights += (long) sign * overflight.count();
    }

    /** The weighted sum of the rows of each mission. */
    Map<String, double[]> missions() {
        double[] rest = new double[width];
        Arrays.setAll(
                rest,
                i -> products[at(i, 0)]
                        - later.values().stream().mapToDouble(sum -> sum[i]).sum());
        Map<String, double[]> missions = new TreeMap<>(later);
        missions.put(first, rest);
        return missions;
    }

    /** A copy from whose heights each mission's bias has been taken. */
    Cell less(Map<String, Double> biases) {
        Cell copy = new Cell(width);
        System.arraycopy(products, 0, copy.products, 0, products.length);
        System.arraycopy(scatter, 0, copy.scatter, 0, scatter.length);
        copy.overflights = overflights;
        copy.heights = heights;
        int height = width - 1;
        missions().forEach((mission, sum) -> {
            double bias = biases.getOrDefault(mission, 0.0);
            for (int j = 0; j < height; j++) {
                copy.products[at(height, j)] -= bias * sum[j];
            }
            copy.products[at(height, height)] -= bias * (2 * sum[height] - bias * sum[0]);
        });
        return copy;
    }

    /** The weighted mean of one term of the rows. */
    double mean(int term) {
        return products[at(term, 0)] / products[0];
    }

    double meanWeight() {
        return products[0] / (double) overflights;
    }
}
