package org.cotidal.engine.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The steady surfaces that a model may hold. */
public enum Surface {
    /** Mean sea level above the model's ellipsoid. */
    MSL,
    /** Sea surface topography: mean sea level above the geoid. */
    SST,
    /** The geoid above the model's ellipsoid. */
    GEOID;

    /** The surface with this name, in any case. */
    public static Optional<Surface> find(String name) {
        return Arrays.stream(values())
                .filter(surface -> surface.name().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
