package org.cotidal.engine.sphere;

import java.util.function.DoubleBinaryOperator;

/**
 * Values at the nodes of a lattice, NaN where there is none. The array is shared, and not changed once the field is
 * made. Never hold phases in a field that will be interpolated: hold the in-phase and quadrature parts.
 */
public record Field(Lattice lattice, float[] values) {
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
        Nodes nodes = this::node;
        return nodes.bilinear(lattice, lon, lat);
    }

    /** Bicubic (Catmull-Rom) interpolation, for curved surfaces; {@link #at} where one of its 16 nodes has no value. */
    public double smoothAt(double lon, double lat) {
        Nodes nodes = this::node;
        return nodes.bicubic(lattice, lon, lat);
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
