package org.cotidal.engine.internal.drawing;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.jspecify.annotations.Nullable;

/**
 * Halves a raster that comes in strips from the north, and hands on strips in turn.
 *
 * <p>The overview covers the same area exactly, so where the raster's size is odd its cells are a little under twice
 * as large. Each is the mean, by area, of the cells with values under it. A wave's amplitude and phase are made anew
 * from the means of its in-phase and quadrature parts: phases of 359 and 1 degrees give 0. Nor is a current's direction,
 * inclination or phase ever a mean: it is that of the last of the cells.
 */
public final class Overview implements Consumer<Raster> {
    private final Lattice source;
    private final Lattice lattice;
    private final List<Raster.Band> bands;
    private final boolean wave;
    private final int stripRows;
    private final Consumer<Raster> next;

    /** For each source column, the first column that it falls in, and the share of it that does. */
    private final int[] targets;

    private final float[] shares;

    /** By band and column, for the row that is being gathered; with a spare column for shares of nothing. */
    private final double[][] sums;

    private final double[][] weights;

    private int sourceRowsDone;
    private int rowsDone;
    private @Nullable Raster strip;

    /** Gives {@code next} strips of {@code stripRows} rows, but for the last. */
    public Overview(Lattice source, List<Raster.Band> bands, int stripRows, Consumer<Raster> next) {
        this.source = source;
        this.bands = bands;
        this.stripRows = stripRows;
        this.next = next;
        lattice = halved(source);
        wave = WaveBands.are(bands);
        targets = new int[source.columns()];
        shares = new float[source.columns()];
        for (int column = 0; column < targets.length; column++) {
            targets[column] = (int) ((long) column * lattice.columns() / source.columns());
            shares[column] = share(column, source.columns(), lattice.columns());
        }
        sums = new double[bands.size()][lattice.columns() + 1];
        weights = new double[bands.size()][lattice.columns() + 1];
    }

    public static Lattice halved(Lattice source) {
        int columns = (source.columns() + 1) / 2;
        int rows = (source.rows() + 1) / 2;
        double lonStep = source.lonStep() * source.columns() / columns;
        double latStep = source.latStep() * source.rows() / rows;
        return new Lattice(
                source.west() + (lonStep - source.lonStep()) / 2,
                source.south() + (latStep - source.latStep()) / 2,
                lonStep,
                latStep,
                columns,
                rows);
    }

    /** The share of cell {@code index} of {@code from} that lies in the first of the {@code to} cells it meets. */
    private static float share(long index, long from, long to) {
        return Math.min(1, (float) (from - index * to % from) / (float) to);
    }

    @Override
    public void accept(Raster rows) {
        for (int row = rows.lattice().rows() - 1; row >= 0; row--) {
            float share = share(sourceRowsDone++, source.rows(), lattice.rows());
            add(rows, row, share);
            if ((long) sourceRowsDone * lattice.rows() >= (rowsDone + 1L) * source.rows()) {
                endRow();
                if (share < 1) {
                    add(rows, row, 1 - share);
                }
            }
        }
    }

    private void add(Raster rows, int row, double share) {
        for (int band = wave ? WaveBands.IN_PHASE : 0; band < sums.length; band++) {
            float[] values = rows.bands().get(band).values();
            double[] sum = sums[band];
            double[] weight = weights[band];
            boolean angle = bands.get(band).unit().equals("degree");
            for (int column = 0; column < targets.length; column++) {
                float value = values[row * targets.length + column];
                if (angle && !Float.isNaN(value)) {
                    int last = targets[column] + (shares[column] < 1 ? 1 : 0);
                    Arrays.fill(sum, targets[column], last + 1, value);
                    Arrays.fill(weight, targets[column], last + 1, 1);
                } else if (!Float.isNaN(value)) {
                    double first = share * shares[column];
                    sum[targets[column]] += first * value;
                    weight[targets[column]] += first;
                    if (first < share) {
                        sum[targets[column] + 1] += (share - first) * value;
                        weight[targets[column] + 1] += share - first;
                    }
                }
            }
        }
    }

    private void endRow() {
        Raster into = strip != null ? strip : newStrip();
        int row = into.lattice().rows() - 1 - rowsDone++ % stripRows;
        float[] cell = new float[sums.length];
        for (int column = 0; column < lattice.columns(); column++) {
            for (int band = 0; band < cell.length; band++) {
                cell[band] = (float) (sums[band][column] / weights[band][column]);
            }
            if (wave && !Float.isNaN(cell[WaveBands.IN_PHASE])) {
                WaveBands.fill(cell[WaveBands.IN_PHASE], cell[WaveBands.QUADRATURE], cell[WaveBands.ERROR], cell);
            }
            for (int band = 0; band < cell.length; band++) {
                into.bands().get(band).values()[row * lattice.columns() + column] = cell[band];
            }
        }
        Stream.concat(Arrays.stream(sums), Arrays.stream(weights)).forEach(line -> Arrays.fill(line, 0));
        strip = row == 0 ? null : into;
        if (row == 0) {
            next.accept(into);
        }
    }

    private Raster newStrip() {
        int rows = Math.min(stripRows, lattice.rows() - rowsDone);
        double south = lattice.lat(lattice.rows() - rowsDone - rows);
        return Drawing.blank(
                new Lattice(lattice.west(), south, lattice.lonStep(), lattice.latStep(), lattice.columns(), rows),
                bands);
    }
}
