package org.cotidal.formats.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * A grid that its file gives from end to end. Storing it holds a strip at a time; only {@link #open} holds it whole.
 *
 * @param errorPart the number of the part that holds standard errors, if there is one
 */
record StreamedGrid(int errorPart, Consumer<GridSource.Sink> reader) implements GridSource {
    @Override
    public void scan(Sink sink) {
        reader.accept(sink);
    }

    @Override
    public TiledGrid open() {
        List<Field> fields = new ArrayList<>();
        scan(new Sink() {
            @Override
            public void start(Lattice lattice, int parts) {
                Limit.checkMemory((double) Float.BYTES * parts * lattice.size(), "Holding a whole imported grid");
                IntStream.range(0, parts).forEach(part -> fields.add(new Field(lattice, new float[lattice.size()])));
            }

            @Override
            public void accept(int across, int up, Tile tile) {
                for (int part = 0; part < fields.size(); part++) {
                    tile.copy(part, across, up, fields.get(part));
                }
            }
        });
        boolean noErrors = fields.size() > errorPart
                && IntStream.range(0, fields.get(0).lattice().size())
                        .allMatch(node -> Float.isNaN(fields.get(errorPart).values()[node]));
        return new FieldTiles(noErrors ? fields.subList(0, errorPart) : fields);
    }
}
