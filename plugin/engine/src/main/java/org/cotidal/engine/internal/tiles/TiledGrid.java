package org.cotidal.engine.internal.tiles;

import java.util.List;
import java.util.stream.Stream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/** A wave or surface whose tiles can be had in any order. Thread-safe. */
public interface TiledGrid {
    Lattice lattice();

    int parts();

    /** The tile whose south-west node is column {@code across * Tile.SIZE} of row {@code up * Tile.SIZE}. */
    Tile tile(int across, int up);

    default GridCursor cursor() {
        return new GridCursor(this);
    }

    /** Every part, whole. A grid too large for the heap is refused. */
    default List<Field> fields() {
        Lattice lattice = lattice();
        Limit.checkMemory((double) Float.BYTES * parts() * lattice.size(), "Holding a whole grid of the model");
        List<Field> fields = Stream.generate(() -> new Field(lattice, new float[lattice.size()]))
                .limit(parts())
                .toList();
        for (int up = 0; up < Tile.count(lattice.rows()); up++) {
            for (int across = 0; across < Tile.count(lattice.columns()); across++) {
                Tile tile = tile(across, up);
                for (int part = 0; part < parts(); part++) {
                    tile.copy(part, across, up, fields.get(part));
                }
            }
        }
        return fields;
    }
}
