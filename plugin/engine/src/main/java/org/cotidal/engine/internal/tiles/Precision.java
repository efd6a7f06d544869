package org.cotidal.engine.internal.tiles;

import org.cotidal.engine.sphere.Lattice;

/** How finely the values of a grid are kept, in the store and in layers. */
public final class Precision {
    /** Metres: a tenth of the error of the best models of the deep sea. */
    private static final double STEP = 1e-4;

    /** A global grid of a quarter degree. Up to here a grid takes a few megabytes, and rounding would save little. */
    private static final int EXACT_NODES = 1 << 20;

    private Precision() {}

    /** The step in metres that values may be rounded to; 0 if they are to be kept exactly. */
    public static double step(Lattice lattice) {
        return lattice.size() <= EXACT_NODES ? 0 : STEP;
    }
}
