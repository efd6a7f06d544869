package org.cotidal.engine.internal.topography;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/** The lattice on which topography is filtered: a surface's own, or blocks of its nodes where that is needlessly fine. */
final class WorkingGrid {
    /** Degrees. A mean current is several times as wide. */
    private static final double FINEST = 1.0 / 8;

    /** The filter holds some thirty values for each node, so this many take a quarter of a gigabyte. */
    private static final int MOST_NODES = 2_200_000;

    private static final int VALUES_PER_NODE = 30;

    /** Bicubic interpolation at sea reaches this many nodes inland. */
    private static final int SHORE = 2;

    private final Lattice own;
    private final int side;
    private final Lattice lattice;

    /** Values on the surface's own lattice; NaN inland. */
    @FunctionalInterface
    interface Spread {
        double at(int column, int row);
    }

    /** Prepares for a surface on this lattice. Blocks close round the globe if any size near the best lets them. */
    WorkingGrid(Lattice own) {
        this.own = own;
        int least =
                (int) Math.max(FINEST / own.latStep() + 1e-6, Math.ceil(Math.sqrt((double) own.size() / MOST_NODES)));
        side = IntStream.rangeClosed(least, 2 * least)
                .filter(nodes -> !own.wraps() || own.columns() % nodes == 0)
                .findFirst()
                .orElse(least);
        lattice = new Lattice(
                own.west() + (side - 1) * own.lonStep() / 2,
                own.south() + (side - 1) * own.latStep() / 2,
                side * own.lonStep(),
                side * own.latStep(),
                (own.columns() + side - 1) / side,
                (own.rows() + side - 1) / side);
        Limit.checkMemory((double) Float.BYTES * VALUES_PER_NODE * lattice.size(), "Filtering the topography");
    }

    Lattice lattice() {
        return lattice;
    }

    /** The mean height, and the mean error, over each block's nodes at sea; NaN where it has none. No error counts as 0. */
    float[][] gather(TiledGrid surface, LandMask land, Progress progress) {
        float[][] sums = new float[2][lattice.size()];
        int[] counts = new int[lattice.size()];
        for (int up = 0; up < Tile.count(own.rows()); up++) {
            progress.checkCancelled();
            for (int across = 0; across < Tile.count(own.columns()); across++) {
                Tile tile = surface.tile(across, up);
                for (int node = 0; node < Tile.SIZE * Tile.SIZE; node++) {
                    int column = across * Tile.SIZE + node % Tile.SIZE;
                    int row = up * Tile.SIZE + node / Tile.SIZE;
                    float height = tile.value(0, node % Tile.SIZE, node / Tile.SIZE);
                    if (!Float.isNaN(height) && !land.isLand(own.lon(column), own.lat(row))) {
                        float error = surface.parts() > 1 ? tile.value(1, node % Tile.SIZE, node / Tile.SIZE) : 0;
                        int block = lattice.index(column / side, row / side);
                        sums[0][block] += height;
                        sums[1][block] += Float.isNaN(error) ? 0 : error;
                        counts[block]++;
                    }
                }
            }
        }
        for (int block = 0; block < counts.length; block++) {
            sums[0][block] /= (float) counts[block];
            sums[1][block] /= (float) counts[block];
        }
        return sums;
    }

    /** A function of the smoother's nodes, carried a little way ashore. */
    Spread spread(SeaSmoother smoother, IntToDoubleFunction function) {
        float[] values = new float[lattice.size()];
        Arrays.fill(values, Float.NaN);
        smoother.seaNodes().forEach(node -> values[node] = (float) function.applyAsDouble(node));
        Field grown = new Field(lattice, values);
        for (int ring = 0; ring < SHORE; ring++) {
            grown = grow(grown);
        }
        Field field = grown;
        return side == 1 ? field::node : (column, row) -> field.smoothAt(own.lon(column), own.lat(row));
    }

    /** Gives each node without a value the mean of its neighbours that have one. */
    private Field grow(Field field) {
        float[] values = field.values().clone();
        for (int node = 0; node < values.length; node++) {
            if (Float.isNaN(values[node])) {
                double sum = 0;
                int count = 0;
                for (int way = 0; way < 9; way++) {
                    double value =
                            field.node(node % lattice.columns() + way % 3 - 1, node / lattice.columns() + way / 3 - 1);
                    sum += Double.isNaN(value) ? 0 : value;
                    count += Double.isNaN(value) ? 0 : 1;
                }
                values[node] = (float) (sum / count);
            }
        }
        return new Field(lattice, values);
    }
}
