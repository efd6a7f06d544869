package org.cotidal.engine.model;

import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * One wave over the sea. The fields share a lattice.
 *
 * @param error the standard error of each part; null when the model has none
 */
public record WaveField(
        Field inPhase, Field quadrature, @Nullable Field error) {
    public Lattice lattice() {
        return inPhase.lattice();
    }

    /** The constants at a place, interpolated as a complex number from the corners at sea; NaN where there are none. */
    public Harmonic at(double lon, double lat) {
        return new Harmonic(
                inPhase.at(lon, lat), quadrature.at(lon, lat), error == null ? Double.NaN : error.at(lon, lat));
    }
}
