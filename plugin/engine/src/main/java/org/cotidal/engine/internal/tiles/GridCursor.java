package org.cotidal.engine.internal.tiles;

import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * Reads and interpolates a tiled grid, keeping only the four tiles round the last place. Threads may share one, but
 * then drive out each other's tiles: give a hot loop its own.
 */
public class GridCursor {
    private final TiledGrid grid;
    private final Lattice lattice;
    private final int columns;
    private final int rows;
    private final Nodes[] parts;

    /** By the parity of a tile's two numbers, so that neighbours never share a slot. A race only costs a fetch. */
    private final @Nullable Held[] held = new Held[4];

    private record Held(int across, int up, Tile tile) {}

    protected GridCursor(TiledGrid grid) {
        this.grid = grid;
        lattice = grid.lattice();
        columns = lattice.columns();
        rows = lattice.rows();
        parts = new Nodes[grid.parts()];
        for (int i = 0; i < parts.length; i++) {
            int part = i;
            parts[i] = (column, row) -> node(part, column, row);
        }
    }

    public Lattice lattice() {
        return lattice;
    }

    /** The value at a node, wrapping columns where the lattice does; NaN outside it. */
    public double node(int part, int column, int row) {
        int wrapped = column >= 0 && column < columns ? column : lattice.wraps() ? Math.floorMod(column, columns) : -1;
        if (wrapped < 0 || row < 0 || row >= rows) {
            return Double.NaN;
        }
        return tile(wrapped >> Tile.SHIFT, row >> Tile.SHIFT).value(part, wrapped % Tile.SIZE, row % Tile.SIZE);
    }

    /** As {@link TiledGrid#tile}, without asking the grid for one that is held. */
    public Tile tile(int across, int up) {
        int slot = (across & 1) + 2 * (up & 1);
        Held last = held[slot];
        if (last == null || last.across != across || last.up != up) {
            last = new Held(across, up, grid.tile(across, up));
            held[slot] = last;
        }
        return last.tile;
    }

    /** A part, bilinear from the corners that have a value; NaN where none has, or the grid lacks the part. */
    public double at(int part, double lon, double lat) {
        return part < parts.length ? parts[part].bilinear(lattice, lon, lat) : Double.NaN;
    }

    /** The constants of a wave. */
    public Harmonic harmonic(double lon, double lat) {
        return new Harmonic(at(0, lon, lat), at(1, lon, lat), at(2, lon, lat));
    }

    /** The height of a surface, bicubic where its 16 nodes have values. */
    public double height(double lon, double lat) {
        return parts[0].bicubic(lattice, lon, lat);
    }

    /** The standard error of a surface's height. */
    public double heightError(double lon, double lat) {
        return at(1, lon, lat);
    }
}
