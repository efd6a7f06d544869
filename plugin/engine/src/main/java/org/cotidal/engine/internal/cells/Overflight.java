package org.cotidal.engine.internal.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.jspecify.annotations.Nullable;

/**
 * One crossing of a cell, with its mean row and scatter as {@link Cell} describes them. A crossing takes seconds, so the
 * waves are evaluated once, at its middle. One instance is set to each crossing in turn.
 */
final class Overflight {
    /** The longest crossing, of 25 s, at 40 Hz. More heights start another. */
    static final int MOST_HEIGHTS = 1024;

    /** A height is four numbers: x, y, its value and its weight. */
    static final int STRIDE = 4;

    private final TidalBasis basis;
    private final double[] row;
    private final double[] scatter = new double[Cell.at(Cell.SCATTER, 0)];
    private final double[] terms = new double[Cell.SHAPE];
    private final double[] xs = new double[MOST_HEIGHTS];
    private final double[] ys = new double[MOST_HEIGHTS];
    private final double[] heights = new double[MOST_HEIGHTS];
    private final double[] weights = new double[MOST_HEIGHTS];
    private int cell;
    private double time;
    private int size;
    private int count;
    private double weight;

    Overflight(List<Constituent> waves) {
        basis = new TidalBasis(waves);
        row = new double[Cell.width(waves.size())];
    }

    /** Becomes the crossing of a cell at a time, whose heights stand in {@code numbers} from {@code first} on. */
    void set(int index, double time, double[] numbers, int first, int length) {
        cell = index;
        this.time = time;
        size = length;
        for (int i = 0; i < size; i++) {
            xs[i] = numbers[first + STRIDE * i];
            ys[i] = numbers[first + STRIDE * i + 1];
            heights[i] = numbers[first + STRIDE * i + 2];
            weights[i] = numbers[first + STRIDE * i + 3];
        }
        basis.evaluate(time, row, Cell.SHAPE);
    }

    /** The positions in this crossing of the heights that a screen rejects. */
    BitSet rejectedBy(@Nullable Screen screen) {
        BitSet rejected = new BitSet(0);
        if (screen != null) {
            double[] model = screen.coefficients();
            double tide = 0;
            for (int j = Cell.SHAPE; j < model.length; j++) {
                tide += model[j] * row[j];
            }
            for (int i = 0; i < size; i++) {
                double x = xs[i];
                double y = ys[i];
                double level = model[0] + x * (model[1] + x * model[3] + y * model[4]) + y * (model[2] + y * model[5]);
                if (Math.abs(heights[i] - tide - level) > screen.limit()) {
                    rejected.set(i);
                }
            }
        }
        return rejected;
    }

    /** Forms the row and scatter of the heights that are not rejected, and says whether there are any. */
    boolean average(BitSet rejected) {
        int height = row.length - 1;
        Arrays.fill(row, 0, Cell.SHAPE, 0);
        row[height] = 0;
        count = size - rejected.cardinality();
        double total = 0;
        for (int i = rejected.nextClearBit(0); i < size; i = rejected.nextClearBit(i + 1)) {
            total += weights[i];
        }
        for (int i = rejected.nextClearBit(0); i < size; i = rejected.nextClearBit(i + 1)) {
            double share = weights[i] / total;
            Cell.shape(xs[i], ys[i], terms);
            for (int j = 0; j < Cell.SHAPE; j++) {
                row[j] += share * terms[j];
            }
            row[height] += share * heights[i];
        }
        weight = total / count;
        Arrays.fill(scatter, 0);
        for (int i = rejected.nextClearBit(0); count > 1 && i < size; i = rejected.nextClearBit(i + 1)) {
            Cell.shape(xs[i], ys[i], terms);
            for (int j = 1; j < Cell.SHAPE; j++) {
                terms[j - 1] = terms[j] - row[j];
            }
            terms[Cell.SCATTER - 1] = heights[i] - row[height];
            Cell.addOuter(scatter, terms, Cell.SCATTER, weights[i]);
        }
        return count > 0;
    }

    int cell() {
        return cell;
    }

    double time() {
        return time;
    }

    double x(int i) {
        return xs[i];
    }

    double y(int i) {
        return ys[i];
    }

    double height(int i) {
        return heights[i];
    }

    /** How many heights the crossing holds, rejected or not. */
    int size() {
        return size;
    }

    /** How many heights the last average took. */
    int count() {
        return count;
    }

    double weight() {
        return weight;
    }

    double weight(int i) {
        return weights[i];
    }

    double[] row() {
        return row;
    }

    double[] scatter() {
        return scatter;
    }
}
