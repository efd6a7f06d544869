package org.cotidal.engine.internal.loading;

import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Lattice;

/** A wave plus {@code sign} times its load. It keeps its nodes and errors, and has no value where the load has none. */
record Shifted(TiledGrid wave, int sign, TiledGrid load) implements TiledGrid {
    /** A wave on a mesh stays on it. */
    static TiledGrid of(TiledGrid wave, int sign, TiledGrid load) {
        if (!(wave instanceof MeshWave mesh)) {
            return new Shifted(wave, sign, load);
        }
        Waters waters = mesh.waters();
        GridCursor cursor = load.cursor();
        float[] values = mesh.values().clone();
        for (int node = 0; node < waters.nodes(); node++) {
            for (int part = 0; part < 2; part++) {
                values[MeshWave.PARTS * node + part] +=
                        (float) (sign * cursor.at(part, waters.lon(node), waters.lat(node)));
            }
        }
        return new MeshWave(waters, values, mesh.area(), mesh.lattice(), mesh.detail(), mesh.transports());
    }

    @Override
    public Lattice lattice() {
        return wave.lattice();
    }

    @Override
    public int parts() {
        return wave.parts();
    }

    @Override
    public Tile tile(int across, int up) {
        Tile own = wave.tile(across, up);
        Lattice lattice = lattice();
        GridCursor cursor = load.cursor();
        return (part, column, row) -> {
            float value = own.value(part, column, row);
            return part > 1 || Float.isNaN(value)
                    ? value
                    : (float) (value
                            + sign
                                    * cursor.at(
                                            part,
                                            lattice.lon(across * Tile.SIZE + column),
                                            lattice.lat(up * Tile.SIZE + row)));
        };
    }
}
