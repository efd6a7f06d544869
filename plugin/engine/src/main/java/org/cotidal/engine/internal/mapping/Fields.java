package org.cotidal.engine.internal.mapping;

import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/** Arithmetic on fields that share a lattice. */
final class Fields {
    private Fields() {}

    static Field sum(Field first, Field second) {
        float[] values = first.values().clone();
        for (int node = 0; node < values.length; node++) {
            values[node] += second.values()[node];
        }
        return new Field(first.lattice(), values);
    }

    /** A field with values only where {@code support} has them, and no further than a node outside the box. */
    static Field confine(Field field, Field support, Box asked) {
        Lattice lattice = field.lattice();
        double pad = lattice.lonStep();
        Box box = Box.of(asked.west() - pad, asked.south() - pad, asked.east() + pad, asked.north() + pad);
        float[] values = field.values().clone();
        for (int node = 0; node < values.length; node++) {
            if (Float.isNaN(support.values()[node])
                    || !box.contains(lattice.lon(node % lattice.columns()), lattice.lat(node / lattice.columns()))) {
                values[node] = Float.NaN;
            }
        }
        return new Field(lattice, values);
    }
}
