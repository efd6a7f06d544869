package org.cotidal.engine.datum;

import java.util.Locale;

/** How the permanent part of the tide is treated (IERS Conventions 2010, 1.1). Altimetry is mean-tide. */
public enum TideSystem {
    MEAN,
    ZERO,
    FREE,
    UNKNOWN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
