package org.cotidal.engine.sphere;

import java.util.function.DoubleBinaryOperator;

/**
 * Values at the nodes of a lattice, NaN where there is none. The array is shared, and not changed once the field is
 * made. Never hold phases in a field that will be interpolated: hold the in-phase and quadrature parts.
 */
public record Field(Lattice lattice, float[] values) {
    /** A place closer to a node than this share of a cell is on it. */
    private static final double ON_NODE = 1e-6;

    public Field {
        if (values.length != lattice.size()) {
            throw new IllegalArgumentException(values.length + " values for " + lattice);
        }
    }

    /** Evaluates a function of longitude and latitude at every node. */
    public static Field of(Lattice lattice, DoubleBinaryOperator function) {
        float[] values = new float[lattice.size()];
        for (int row = 0; row < lattice.rows(); row++) {
            for (int column = 0; column < lattice.columns(); column++) {
                values[row * lattice.columns() + column] =
                        (float) function.applyAsDouble(lattice.lon(column), lattice.lat(row));
            }
        }
        return new Field(lattice, values);
    }

    /** The value at a node; NaN outside the lattice. */
    public double node(int column, int row) {
        int index = lattice.index(column, row);
        return index < 0 ? Double.NaN : values[index];
    }

    /** Bilinear interpolation from those corners that have a value; NaN when none has, or outside the cells. */
    public double at(double lon, double lat) {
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

    /** Bicubic (Catmull-Rom) interpolation, for curved surfaces; {@link #at} where one of its 16 nodes has no value. */
    public double smoothAt(double lon, double lat) {
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        double east = x - column;
        double value = cubic(
                alongRow(column, row - 1, east),
                alongRow(column, row, east),
                alongRow(column, row + 1, east),
                alongRow(column, row + 2, east),
                y - row);
        return Double.isNaN(value) ? at(lon, lat) : value;
    }

    private double alongRow(int column, int row, double t) {
        return cubic(node(column - 1, row), node(column, row), node(column + 1, row), node(column + 2, row), t);
    }

    /** The Catmull-Rom curve through four evenly spaced values, a share {@code t} of the way between the inner two. */
    public static double cubic(double before, double from, double to, double after, double t) {
        return from
                + t
                        * (to
                                - before
                                + t * (2 * before - 5 * from + 4 * to - after + t * (3 * (from - to) + after - before)))
                        / 2;
    }
}
