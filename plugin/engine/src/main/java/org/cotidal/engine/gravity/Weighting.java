package org.cotidal.engine.gravity;

import java.util.Locale;

/** How the nodes of a grid count in a mean. */
public enum Weighting {
    /** By the area of their cells. */
    AREA,
    /** Equally, as Ardalan and Hashemi-Farahani have it; high latitudes then count for more than their area. */
    PLAIN;

    double at(double lat) {
        return this == AREA ? Math.max(0, Math.cos(Math.toRadians(lat))) : 1;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
