package org.cotidal.engine.mapping;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * Walks through a batch of heights, one crossing of a cell at a time, and forms each crossing's mean row and scatter
 * as {@link Cell} describes them. A crossing takes seconds, so the waves are evaluated once, at its middle. An instance
 * serves one thread.
 */
final class Overflight {
    /** Longer than a satellite takes to cross a cell, and shorter than a gauge's sampling interval. */
    private static final double LONGEST_SECONDS = 25;

    /** The standard error of a height of unit weight, and of one that states none: TOPEX's. */
    private static final double UNIT_SIGMA = 0.02;

    private static final int MOST_HEIGHTS = 1024;

    private final Lattice cells;
    private final Box box;
    private final @Nullable Field reference;
    private final TidalBasis basis;
    private final double[] row;
    private final double[] scatter = new double[Cell.at(Cell.SCATTER, 0)];
    private final double[] terms = new double[Cell.SHAPE];
    private final double[] xs = new double[MOST_HEIGHTS];
    private final double[] ys = new double[MOST_HEIGHTS];
    private final double[] heights = new double[MOST_HEIGHTS];
    private final double[] weights = new double[MOST_HEIGHTS];
    private int cell;
    private int size;
    private int count;
    private double weight;

    Overflight(Lattice cells, Box box, @Nullable Field reference, List<Constituent> waves) {
        this.cells = cells;
        this.box = box;
        this.reference = reference;
        basis = new TidalBasis(waves);
        row = new double[Cell.width(waves.size())];
    }

    /** Calls {@code action} with this object set to each crossing in turn. */
    void forEach(HeightBatch batch, Consumer<Overflight> action) {
        double[] sigma = batch.sigma();
        double start = 0;
        double end = 0;
        size = 0;
        for (int i = 0; i < batch.size(); i++) {
            double lon = batch.lon()[i];
            double lat = batch.lat()[i];
            if (!box.contains(lon, lat)) {
                continue;
            }
            double x = (lon + 180) / cells.lonStep();
            double y = (lat + 90) / cells.latStep();
            int column = Math.min((int) x, cells.columns() - 1);
            int line = Math.min((int) y, cells.rows() - 1);
            int index = line * cells.columns() + column;
            double time = batch.time()[i];
            if (size > 0 && (index != cell || Math.abs(time - start) > LONGEST_SECONDS || size == MOST_HEIGHTS)) {
                finish((start + end) / 2, action);
            }
            start = size == 0 ? time : start;
            end = time;
            cell = index;
            xs[size] = 2 * (x - column) - 1;
            ys[size] = 2 * (y - line) - 1;
            heights[size] = batch.height()[i] - (reference == null ? 0 : reference.smoothAt(lon, lat));
            weights[size] = sigma == null ? 1 : UNIT_SIGMA * UNIT_SIGMA / (sigma[i] * sigma[i]);
            size++;
        }
        if (size > 0) {
            finish((start + end) / 2, action);
        }
    }

    private void finish(double time, Consumer<Overflight> action) {
        basis.evaluate(time, row, Cell.SHAPE);
        action.accept(this);
        size = 0;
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

    double[] row() {
        return row;
    }

    double[] scatter() {
        return scatter;
    }
}
