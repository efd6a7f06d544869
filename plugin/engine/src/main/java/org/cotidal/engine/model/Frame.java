package org.cotidal.engine.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.coast.Land;
import org.cotidal.engine.internal.coast.LandRule;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The cells of an output grid, and which of them get a value. Grids stay within -180 to 180, so a box across the
 * antimeridian gives a grid as wide as the world that is empty between its halves.
 */
public final class Frame {
    private final Lattice lattice;
    private final Box box;
    private final Land land;

    private Frame(Lattice lattice, Box box, Land land) {
        this.lattice = lattice;
        this.box = box;
        this.land = land;
    }

    /**
     * The frame for a request.
     *
     * @param source the lattice of the field to be drawn, which gives the defaults
     * @param resolution degrees
     */
    public static Frame of(Lattice source, @Nullable Box box, @Nullable Double resolution, LandMask land) {
        double step = resolution != null ? resolution : Math.min(source.lonStep(), source.latStep());
        Box area = box != null ? box : source.extent();
        Lattice lattice;
        if (area.crossesAntimeridian()) {
            lattice = Lattice.alignedCells(new Box(-180, area.south(), 180, area.north()), step);
        } else {
            lattice = box != null ? Lattice.cells(box, step) : Lattice.alignedCells(area, step);
        }
        return new Frame(lattice, area.crossesAntimeridian() ? area : Box.WORLD, land::isLand);
    }

    /** The frame for a request, with the land that a rule chooses. */
    public static Frame of(TiledGrid source, @Nullable Box box, @Nullable Double resolution, LandRule rule) {
        Frame open = of(source.lattice(), box, resolution, LandMask.NONE);
        return new Frame(open.lattice, open.box, rule.land(source, open.lattice));
    }

    public Land land() {
        return land;
    }

    /** Whether the cell with this centre gets a value. */
    public boolean shows(double lon, double lat) {
        return box.contains(lon, lat) && !land.isLand(lon, lat);
    }

    public Lattice lattice() {
        return lattice;
    }

    /** Refuses a frame whose bands would not fit in memory twice over: once here, and once in the image they become. */
    public void checkMemory(int bands) {
        Limit.checkMemory(2.0 * Float.BYTES * bands * lattice.size(), "A grid at this resolution");
    }

    /** A function of longitude and latitude at the centre of each cell at sea; NaN in the others. */
    public float[] sample(DoubleBinaryOperator function, Progress progress) {
        return sampleRows(() -> function, progress);
    }

    /** The same for a function that keeps a state: each block of cells gets one of its own. */
    public float[] sampleRows(Supplier<DoubleBinaryOperator> functions, Progress progress) {
        return Drawing.of(this, "", "", functions)
                .rows(0, lattice.rows(), progress)
                .bands()
                .get(0)
                .values();
    }
}
