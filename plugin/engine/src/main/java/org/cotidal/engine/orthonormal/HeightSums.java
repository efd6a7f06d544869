package org.cotidal.engine.orthonormal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;

/**
 * All that the orthonormal fit keeps of its heights: 3 MB for nine waves at degree 13, however long the record. The
 * sums of two records add, so a stored fit can take more heights and give what one fit of them all would.
 */
public final class HeightSums {
    private static final int COUNT = 0;
    private static final int WEIGHT = 1;
    private static final int SQUARES = 2;

    private final int degree;
    private final List<Constituent> waves;
    /** For each pair of terms, the moments to twice the degree, weighted by the pair's product. */
    private final double[][] pairs;
    /** For each term, the moments to the degree, weighted by its product with the height. */
    private final double[][] heights;

    private final Footprint footprint = new Footprint();
    private final double[] totals = new double[3];
    private final double[] period = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};

    HeightSums(int degree, List<Constituent> waves) {
        this.degree = degree;
        this.waves = List.copyOf(waves);
        int terms = 2 * waves.size() + 1;
        pairs = new double[terms * (terms + 1) / 2][Harmonics.count(2 * degree)];
        heights = new double[terms][Harmonics.count(degree)];
    }

    /** The sums that had this {@link #degree}, these {@link #waves} and these {@link #values}. */
    public static HeightSums of(int degree, List<Constituent> waves, double[] values) {
        if (degree < 0 || values.length != length(degree, waves.size())) {
            throw new InputException("The stored sums do not match their degree and waves. Fit the model again.");
        }
        HeightSums sums = new HeightSums(degree, waves);
        DoubleBuffer buffer = DoubleBuffer.wrap(values);
        sums.arrays().forEach(buffer::get);
        return sums;
    }

    /** The number of {@link #values}. */
    static double length(int degree, int waves) {
        double terms = 2.0 * waves + 1;
        return terms * (terms + 1) / 2 * Math.pow(2.0 * degree + 1, 2)
                + terms * Math.pow(degree + 1.0, 2)
                + Footprint.LENGTH
                + 5;
    }

    /** The degree that was asked for. A fit may use a lower one. */
    public int degree() {
        return degree;
    }

    /** The waves that were asked for. A fit may leave some out. */
    public List<Constituent> waves() {
        return waves;
    }

    /** Every sum, for storing. */
    public double[] values() {
        DoubleBuffer buffer = DoubleBuffer.allocate((int) length(degree, waves.size()));
        arrays().forEach(buffer::put);
        return buffer.array();
    }

    private List<double[]> arrays() {
        List<double[]> arrays = new ArrayList<>(additive());
        arrays.add(period);
        return arrays;
    }

    private List<double[]> additive() {
        return Stream.of(pairs, heights, new double[][] {footprint.sums(), totals})
                .flatMap(Arrays::stream)
                .toList();
    }

    void add(HeightSums other) {
        List<double[]> mine = additive();
        List<double[]> theirs = other.additive();
        for (int i = 0; i < mine.size(); i++) {
            Rows.add(mine.get(i), 1, theirs.get(i));
        }
        period[0] = Math.min(period[0], other.period[0]);
        period[1] = Math.max(period[1], other.period[1]);
    }

    /** Adds heights, in order of time, to everything but the moments. */
    void tally(HeightBuffer samples) {
        double weight = 0;
        double squares = 0;
        for (int i = 0; i < samples.size; i++) {
            double root = samples.root[i];
            double weighted = root * samples.height[i];
            weight += root * root;
            squares += weighted * weighted;
        }
        footprint.add(samples);
        totals[COUNT] += samples.size;
        totals[WEIGHT] += weight;
        totals[SQUARES] += squares;
        if (samples.size > 0) {
            period[0] = Math.min(period[0], samples.time[0]);
            period[1] = Math.max(period[1], samples.time[samples.size - 1]);
        }
    }

    int terms() {
        return heights.length;
    }

    double[] moments(int term, int other) {
        return term < other ? moments(other, term) : pairs[term * (term + 1) / 2 + other];
    }

    double[] heightMoments(int term) {
        return heights[term];
    }

    Footprint footprint() {
        return footprint;
    }

    long count() {
        return (long) totals[COUNT];
    }

    double weight() {
        return totals[WEIGHT];
    }

    /** The weighted sum of the squared heights. */
    double squares() {
        return totals[SQUARES];
    }

    double firstTime() {
        return period[0];
    }

    double lastTime() {
        return period[1];
    }
}
