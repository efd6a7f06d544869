package org.cotidal.engine.internal.mapping;

import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;

/** A rectangle of another grid's nodes, from its column {@code left} and row {@code bottom} on. Nothing is copied. */
record GridPart(TiledGrid whole, int left, int bottom, Lattice lattice) implements TiledGrid {
    /** The nodes beyond a place that bicubic interpolation reads. */
    private static final int MARGIN = 2;

    /** The part that gives the same values as the whole throughout a box; empty if the grid lies elsewhere. */
    static Optional<GridPart> of(TiledGrid whole, Box box) {
        Lattice all = whole.lattice();
        double west = box.west() - MARGIN * all.lonStep();
        double width = box.width() + 2 * MARGIN * all.lonStep();
        IntStream inside;
        if (all.wraps() && width < 360) {
            int first = (int) Math.ceil(all.column(west));
            inside = IntStream.rangeClosed(first, first + (int) (width / all.lonStep()));
        } else {
            inside = IntStream.range(0, all.columns()).filter(i -> Angles.wrap360(all.lon(i) - west) <= width);
        }
        IntSummaryStatistics columns = inside.summaryStatistics();
        int bottom = (int) Math.max(0, Math.ceil(all.row(box.south())) - MARGIN);
        int rows = (int) Math.min(all.rows() - 1, Math.floor(all.row(box.north())) + MARGIN) - bottom + 1;
        if (columns.getCount() == 0 || rows < 1) {
            return Optional.empty();
        }
        int left = columns.getMin();
        Lattice part = new Lattice(
                all.lon(left), all.lat(bottom), all.lonStep(), all.latStep(), columns.getMax() - left + 1, rows);
        return Optional.of(new GridPart(whole, left, bottom, part));
    }

    @Override
    public int parts() {
        return whole.parts();
    }

    @Override
    public Tile tile(int across, int up) {
        GridCursor nodes = whole.cursor();
        return (part, column, row) -> {
            int x = across * Tile.SIZE + column;
            int y = up * Tile.SIZE + row;
            return x < lattice.columns() && y < lattice.rows()
                    ? (float) nodes.node(part, left + x, bottom + y)
                    : Float.NaN;
        };
    }
}
