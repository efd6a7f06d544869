package org.cotidal.engine.internal.currents;

import java.util.Locale;

/** Where in the water a current is taken. */
public enum CurrentLevel {
    /** The mean over the depth. */
    MEAN(1),
    /** The surface, if the speed grows with the seventh root of the height above the bed. */
    SURFACE(8.0 / 7);

    private final double factor;

    CurrentLevel(double factor) {
        this.factor = factor;
    }

    /** The current here over the depth mean. */
    public double factor() {
        return factor;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
