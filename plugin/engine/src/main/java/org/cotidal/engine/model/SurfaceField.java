package org.cotidal.engine.model;

import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The height of a surface, in the conventions of its model. The fields share a lattice.
 *
 * @param error its standard error; null when the model has none
 */
public record SurfaceField(Field height, @Nullable Field error) {
    public Lattice lattice() {
        return height.lattice();
    }

    /** Metres; NaN where the model has no value. */
    public double at(double lon, double lat) {
        return height.smoothAt(lon, lat);
    }

    public double errorAt(double lon, double lat) {
        return error == null ? Double.NaN : error.at(lon, lat);
    }
}
