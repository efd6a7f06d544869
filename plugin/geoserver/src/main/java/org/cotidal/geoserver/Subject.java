package org.cotidal.geoserver;

import org.cotidal.engine.prediction.Level;
import org.cotidal.processes.Publisher;
import org.jspecify.annotations.Nullable;

/**
 * What a layer shows.
 *
 * @param quantity as {@code Grid} names it, or {@code points}, {@code gauges} or {@code land}
 * @param time the steps of a tide height; null for anything else
 */
record Subject(String quantity, Level relativeTo, Publisher.@Nullable Period time) {
    static final Subject POINTS = of("points");
    static final Subject GAUGES = of("gauges");
    static final Subject LAND = of("land");

    static Subject of(String quantity) {
        return new Subject(quantity, Level.MSL, null);
    }

    boolean hasPoints() {
        return equals(POINTS) || equals(GAUGES);
    }

    boolean hasFeatures() {
        return hasPoints() || equals(LAND);
    }

    /** What follows the model's name in the layer's. */
    String suffix() {
        return relativeTo == Level.MSL ? quantity : quantity + "_" + relativeTo;
    }
}
