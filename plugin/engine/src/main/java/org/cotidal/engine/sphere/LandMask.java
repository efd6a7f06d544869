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

    /** The mask interpolated between cell centres, 0 at sea and 1 on land; at one half it is a coast without steps. */
    public double share(double lon, double lat) {
        double x = lattice.column(lon);
        double y = Math.max(0, Math.min(lattice.rows() - 1, lattice.row(lat)));
        int column = (int) Math.floor(x);
        int row = (int) y;
        double east = x - column;
        double south = (1 - east) * bit(column, row) + east * bit(column + 1, row);
        double north = (1 - east) * bit(column, row + 1) + east * bit(column + 1, row + 1);
        return south + (y - row) * (north - south);
    }

    private int bit(int column, int row) {
        int cell = lattice.index(column, row);
        return cell >= 0 && land.get(cell) ? 1 : 0;
    }
}
