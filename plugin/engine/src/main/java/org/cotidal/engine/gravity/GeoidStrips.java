package org.cotidal.engine.gravity;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/** The geoid and topography under a mean sea level of any size, holding the geoid of one strip of rows at a time. */
final class GeoidStrips {
    /** Nodes in a strip: 16 MB. A model no larger has its geoid computed once for both surfaces. */
    private static final int NODES = 1 << 22;

    private final TiledGrid level;
    private final Lattice lattice;
    private final BiFunction<Lattice, Progress, Field> heights;
    private final Progress progress;
    private final int tileRows;
    private int number;
    private TiledGrid strip;

    /** Computes the first strip at once, and the others with no report of progress. */
    GeoidStrips(TiledGrid level, BiFunction<Lattice, Progress, Field> heights, Progress progress) {
        this.level = level;
        this.heights = heights;
        this.progress = progress.silent();
        lattice = level.lattice();
        tileRows = Math.max(1, NODES / Tile.SIZE / lattice.columns());
        strip = compute(0, progress);
    }

    /** The height of the sea above the geoid, with the mean sea level's error. */
    TiledGrid topography() {
        return new Derived(
                level.parts(),
                (sea, geoid) -> (part, column, row) ->
                        sea.value(part, column, row) - (part == 0 ? geoid.value(0, column, row) : 0));
    }

    /** The geoid, wherever there is a mean sea level. */
    TiledGrid geoid() {
        return new Derived(
                1,
                (sea, geoid) -> (part, column, row) ->
                        Float.isNaN(sea.value(0, column, row)) ? Float.NaN : geoid.value(0, column, row));
    }

    private synchronized Tile geoidTile(int across, int up) {
        if (up / tileRows != number) {
            strip = compute(up / tileRows, progress);
            number = up / tileRows;
        }
        return strip.tile(across, up % tileRows);
    }

    private TiledGrid compute(int index, Progress report) {
        int first = index * tileRows * Tile.SIZE;
        int rows = Math.min(tileRows * Tile.SIZE, lattice.rows() - first);
        Lattice part = new Lattice(
                lattice.west(), lattice.lat(first), lattice.lonStep(), lattice.latStep(), lattice.columns(), rows);
        return new FieldTiles(List.of(heights.apply(part, report)));
    }

    private final class Derived implements TiledGrid {
        private final int parts;
        private final BinaryOperator<Tile> fromSeaAndGeoid;

        Derived(int parts, BinaryOperator<Tile> fromSeaAndGeoid) {
            this.parts = parts;
            this.fromSeaAndGeoid = fromSeaAndGeoid;
        }

        @Override
        public Lattice lattice() {
            return lattice;
        }

        @Override
        public int parts() {
            return parts;
        }

        @Override
        public Tile tile(int across, int up) {
            return fromSeaAndGeoid.apply(level.tile(across, up), geoidTile(across, up));
        }
    }
}
