package org.cotidal.engine.internal.tiles;

import org.cotidal.engine.sphere.Lattice;

/** Where a model gets one wave or surface from. */
@FunctionalInterface
public interface GridSource {
    /** The grid. That of a stored model holds no values; any other may be made or read whole by this call. */
    TiledGrid open();

    /** Hands over every tile once, in the order that is cheapest. A file can do so without holding its grid. */
    default void scan(Sink sink) {
        TiledGrid grid = open();
        sink.start(grid.lattice(), grid.parts());
        for (int up = 0; up < Tile.count(grid.lattice().rows()); up++) {
            for (int across = 0; across < Tile.count(grid.lattice().columns()); across++) {
                sink.accept(across, up, grid.tile(across, up));
            }
        }
    }

    /** Takes the tiles of one grid. */
    interface Sink {
        /** Called once, before any tile. */
        void start(Lattice lattice, int parts);

        /** Takes a tile, whose values last only until this call returns. */
        void accept(int across, int up, Tile tile);
    }
}
