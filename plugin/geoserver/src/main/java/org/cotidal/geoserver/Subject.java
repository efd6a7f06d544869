package org.cotidal.geoserver;

import org.cotidal.engine.prediction.Level;
import org.cotidal.processes.Publisher;
import org.jspecify.annotations.Nullable;

/**
 * What a layer shows.
 *
 * @param quantity as {@code Grid} names it, or {@code points}
 * @param time the steps of a tide height; null for anything else
 */
record Subject(String quantity, Level relativeTo, Publisher.@Nullable Period time) {
    static final Subject POINTS = of("points");

    static Subject of(String quantity) {
        return new Subject(quantity, Level.MSL, null);
    }

    boolean showsPoints() {
        return equals(POINTS);
    }

    /** What follows the model's name in the layer's. */
    String suffix() {
        return relativeTo == Level.MSL ? quantity : quantity + "_" + relativeTo;
    }
}
