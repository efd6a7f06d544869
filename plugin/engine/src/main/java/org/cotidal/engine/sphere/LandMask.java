package org.cotidal.engine.sphere;

import java.util.BitSet;

/** Which cells of a lattice are land. Everything outside the lattice is sea. */
public final class LandMask {
    /** A planet without land. */
    public static final LandMask NONE = new LandMask(Lattice.cells(Box.WORLD, 180), new BitSet());

    private final Lattice lattice;
    private final BitSet land;

    /** Takes the land cells by their index in the lattice. */
    public LandMask(Lattice lattice, BitSet land) {
        this.lattice = lattice;
        this.land = (BitSet) land.clone();
    }

    public Lattice lattice() {
        return lattice;
    }

    public boolean isLand(double lon, double lat) {
        int cell = lattice.cell(lon, lat);
        return cell >= 0 && land.get(cell);
    }
}
