package org.cotidal.engine.internal.tiles;

import java.util.ArrayList;
import java.util.List;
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
        GridCursor cursor = cursor();
        List<Field> fields = new ArrayList<>();
        for (int part = 0; part < parts(); part++) {
            float[] values = new float[lattice.size()];
            for (int row = 0; row < lattice.rows(); row++) {
                for (int column = 0; column < lattice.columns(); column++) {
                    values[row * lattice.columns() + column] = (float) cursor.node(part, column, row);
                }
            }
            fields.add(new Field(lattice, values));
        }
        return fields;
    }
}
