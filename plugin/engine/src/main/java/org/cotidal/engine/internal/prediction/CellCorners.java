package org.cotidal.engine.internal.prediction;

import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Nodes;

/**
 * Interpolates all the waves of one lattice at once, as {@link Nodes#bilinear} does each. The four corners of the last
 * cell are kept, each in the slot of its column's and row's parity, so a step into the next cell reads only two nodes.
 * Tiles are kept in the same way. An instance serves one thread.
 */
final class CellCorners {
    private static final int NONE = Integer.MIN_VALUE;

    private final List<TiledGrid> grids;
    private final Lattice lattice;
    private final int size;

    /** By slot: the node's index, -1 outside the lattice; the two parts of each wave; whether none is NaN. */
    private final int[] nodes = {NONE, NONE, NONE, NONE};

    private final double[][] values;
    private final boolean[] whole = new boolean[4];

    /** By slot: the index of the tile's first node, and that tile of each wave. */
    private final int[] origins = {NONE, NONE, NONE, NONE};

    private final Tile[][] tiles;
    private final double[] weights = new double[4];

    CellCorners(List<TiledGrid> grids) {
        this.grids = grids;
        lattice = grids.get(0).lattice();
        size = 2 * grids.size();
        values = new double[4][size];
        tiles = new Tile[4][grids.size()];
    }

    /** Writes the two parts of each wave in turn, if every wave has a value at the place; says whether they have. */
    boolean interpolate(double lon, double lat, double[] parts) {
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        if (!(x >= -0.5 && x <= lattice.columns() - 0.5 && y >= -0.5 && y <= lattice.rows() - 0.5)) {
            return false;
        }
        int west = (int) Math.floor(x);
        int south = (int) Math.floor(y);
        boolean atSea = true;
        for (int corner = 0; corner < 4; corner++) {
            int column = west + (corner & 1);
            int row = south + (corner >> 1);
            int slot = slot(column, row);
            int node = lattice.index(column, row);
            if (nodes[slot] != node) {
                read(node, slot);
            }
            weights[slot] = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
            atSea &= whole[slot];
        }
        if (!atSea) {
            return besideLand(parts);
        }
        blend(values[0], values[1], values[2], values[3], parts);
        return true;
    }

    private void blend(double[] a, double[] b, double[] c, double[] d, double[] parts) {
        double wa = weights[0];
        double wb = weights[1];
        double wc = weights[2];
        double wd = weights[3];
        for (int k = 0; k < size; k++) {
            parts[k] = wa * a[k] + wb * b[k] + wc * c[k] + wd * d[k];
        }
    }

    private boolean besideLand(double[] parts) {
        for (int k = 0; k < size; k++) {
            double sum = 0;
            double weight = 0;
            for (int slot = 0; slot < 4; slot++) {
                if (!Double.isNaN(values[slot][k])) {
                    sum += weights[slot] * values[slot][k];
                    weight += weights[slot];
                }
            }
            if (!(weight > Nodes.ON_NODE)) {
                return false;
            }
            parts[k] = sum / weight;
        }
        return true;
    }

    private void read(int node, int slot) {
        double[] parts = values[slot];
        double sum = Double.NaN;
        if (node < 0) {
            Arrays.fill(parts, Double.NaN);
        } else {
            int row = node / lattice.columns();
            int column = node - row * lattice.columns();
            Tile[] held = tiles(column >> Tile.SHIFT, row >> Tile.SHIFT);
            int i = column & (Tile.SIZE - 1);
            int j = row & (Tile.SIZE - 1);
            sum = 0;
            for (int k = 0; k < held.length; k++) {
                parts[2 * k] = held[k].value(0, i, j);
                parts[2 * k + 1] = held[k].value(1, i, j);
                sum += parts[2 * k] + parts[2 * k + 1];
            }
        }
        nodes[slot] = node;
        whole[slot] = !Double.isNaN(sum);
    }

    private Tile[] tiles(int across, int up) {
        int slot = slot(across, up);
        int origin = (up * lattice.columns() + across) * Tile.SIZE;
        if (origins[slot] != origin) {
            Arrays.setAll(tiles[slot], k -> grids.get(k).tile(across, up));
            origins[slot] = origin;
        }
        return tiles[slot];
    }

    private static int slot(int column, int row) {
        return (column & 1) + 2 * (row & 1);
    }
}
