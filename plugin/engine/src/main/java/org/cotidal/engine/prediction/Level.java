package org.cotidal.engine.prediction;

import java.util.Locale;
import org.cotidal.engine.datum.Datum;

/**
 * What the heights of a grid are counted from.
 *
 * @deprecated {@link Datum} has these two, and every other vertical reference.
 */
@Deprecated
public enum Level {
    MSL,
    ELLIPSOID;

    public Datum datum() {
        return this == MSL ? Datum.MSL : Datum.ELLIPSOID;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
