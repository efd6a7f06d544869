package org.cotidal.engine.sphere;

/** The values at the nodes of a lattice, wherever they are kept, and the two ways to interpolate them. */
@FunctionalInterface
public interface Nodes {
    /** A place closer to a node than this share of a cell is on it. */
    double ON_NODE = 1e-6;

    /** The value at a node; NaN where there is none, and outside the lattice. */
    double node(int column, int row);

    /** Bilinear interpolation from those corners that have a value; NaN when none has, or outside the cells. */
    default double bilinear(Lattice lattice, double lon, double lat) {
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        if (!(Math.abs(x - (lattice.columns() - 1) / 2.0) <= lattice.columns() / 2.0 + ON_NODE
                && Math.abs(y - (lattice.rows() - 1) / 2.0) <= lattice.rows() / 2.0 + ON_NODE)) {
            return Double.NaN;
        }
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            int i = column + corner % 2;
            int j = row + corner / 2;
            double value = node(i, j);
            if (!Double.isNaN(value)) {
                double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
                sum += weight * value;
                weights += weight;
            }
        }
        return weights > ON_NODE ? sum / weights : Double.NaN;
    }

    /** Bicubic (Catmull-Rom) interpolation, for curved surfaces; bilinear where one of its 16 nodes has no value. */
    default double bicubic(Lattice lattice, double lon, double lat) {
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        double east = x - column;
        double value = Field.cubic(
                alongRow(column, row - 1, east),
                alongRow(column, row, east),
                alongRow(column, row + 1, east),
                alongRow(column, row + 2, east),
                y - row);
        return Double.isNaN(value) ? bilinear(lattice, lon, lat) : value;
    }

    private double alongRow(int column, int row, double t) {
        return Field.cubic(node(column - 1, row), node(column, row), node(column + 1, row), node(column + 2, row), t);
    }
}
