package org.cotidal.engine.sphere;

import java.util.List;

/** Named bands on one lattice: what a map layer shows. */
public record Raster(Lattice lattice, List<Band> bands) {
    public Raster {
        bands = List.copyOf(bands);
    }

    /**
     * One band, laid out as its lattice says, NaN where there is no value.
     *
     * @param unit a UDUNITS spelling: {@code m}, {@code degree} or {@code 1}
     */
    public record Band(String name, String unit, float[] values) {}
}
