package org.cotidal.engine.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The cells of an output grid, and which of them get a value. Grids stay within -180 to 180, so a box across the
 * antimeridian gives a grid as wide as the world that is empty between its halves.
 */
public final class Frame {
    private final Canvas canvas;

    private Frame(Canvas canvas) {
        this.canvas = canvas;
    }

    /**
     * The frame for a request.
     *
     * @param source the lattice of the field to be drawn, which gives the defaults
     * @param resolution degrees
     */
    public static Frame of(Lattice source, @Nullable Box box, @Nullable Double resolution, LandMask land) {
        return new Frame(Canvas.of(source, box, resolution, land::isLand));
    }

    public Lattice lattice() {
        return canvas.lattice();
    }

    /** Refuses a frame whose bands would not fit in memory twice over: once here, and once in the image they become. */
    public void checkMemory(int bands) {
        canvas.checkMemory(bands);
    }

    /** A function of longitude and latitude at the centre of each cell at sea; NaN in the others. */
    public float[] sample(DoubleBinaryOperator function, Progress progress) {
        return sampleRows(() -> function, progress);
    }

    /** The same for a function that keeps a state: each block of cells gets one of its own. */
    public float[] sampleRows(Supplier<DoubleBinaryOperator> functions, Progress progress) {
        return Drawing.of(canvas, "", "", functions)
                .rows(0, lattice().rows(), progress)
                .bands()
                .get(0)
                .values();
    }
}
