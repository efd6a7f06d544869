package org.cotidal.engine.prediction;

import java.util.Locale;

/** What the heights of a grid are counted from. */
public enum Level {
    MSL,
    /** The ellipsoid that the request names. The model must have a mean sea level. */
    ELLIPSOID;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
