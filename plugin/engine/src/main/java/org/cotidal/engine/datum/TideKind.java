package org.cotidal.engine.datum;

import java.util.Locale;

/** Which tide a height holds. */
public enum TideKind {
    /** Relative to the sea floor, as gauges measure it. */
    OCEAN,
    /** The ocean tide plus the load tide, as an altimeter sees it. */
    GEOCENTRIC,
    UNKNOWN,
    /** None: it was removed, and only mean sea level can be had. */
    NONE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
