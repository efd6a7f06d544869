package org.cotidal.engine.model;

import java.util.Locale;

/** The steady surfaces that a model may hold. */
public enum Surface {
    /** Mean sea level above the model's ellipsoid. */
    MSL,
    /** Sea surface topography: mean sea level above the geoid. */
    SST,
    /** The geoid above the model's ellipsoid. */
    GEOID;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
