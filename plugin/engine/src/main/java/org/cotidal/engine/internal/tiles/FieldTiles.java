package org.cotidal.engine.internal.tiles;

import java.util.List;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/** Fields that are in memory already, seen as tiles. Nothing is copied. */
public record FieldTiles(List<Field> fields) implements TiledGrid {
    @Override
    public Lattice lattice() {
        return fields.get(0).lattice();
    }

    @Override
    public int parts() {
        return fields.size();
    }

    @Override
    public Tile tile(int across, int up) {
        float[][] values = new float[fields.size()][];
        for (int part = 0; part < values.length; part++) {
            values[part] = fields.get(part).values();
        }
        int stride = lattice().columns();
        int columns = stride - across * Tile.SIZE;
        int rows = lattice().rows() - up * Tile.SIZE;
        int corner = (up * stride + across) * Tile.SIZE;
        return (part, column, row) ->
                column < columns && row < rows ? values[part][corner + row * stride + column] : Float.NaN;
    }
}
