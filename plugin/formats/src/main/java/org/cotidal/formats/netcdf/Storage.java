package org.cotidal.formats.netcdf;

import java.util.List;
import java.util.Optional;

/** Where one variable's values lie. */
interface Storage {
    /** Fills {@code into} with the stored values, still packed, from the row-major index {@code first} on. */
    void read(long first, double[] into);

    /** The values of a netCDF-4 string variable; empty for any other. */
    default Optional<List<String>> strings() {
        return Optional.empty();
    }
}
