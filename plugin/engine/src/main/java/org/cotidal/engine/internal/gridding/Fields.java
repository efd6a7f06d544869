package org.cotidal.engine.internal.gridding;

import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/** Arithmetic on fields that share a lattice. */
public final class Fields {
    private Fields() {}

    public static Field sum(Field first, Field second) {
        float[] values = first.values().clone();
        for (int node = 0; node < values.length; node++) {
            values[node] += second.values()[node];
        }
        return new Field(first.lattice(), values);
    }

    /** A base plus a correction, with the correction's error. */
    public static WaveField corrected(@Nullable WaveField base, WaveField correction) {
        return base == null
                ? correction
                : new WaveField(
                        sum(correction.inPhase(), base.inPhase()),
                        sum(correction.quadrature(), base.quadrature()),
                        correction.error());
    }

    /** A field with values only where {@code support} has them, and no further than a node outside the box. */
    public static Field confine(Field field, Field support, Box asked) {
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
