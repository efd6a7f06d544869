package org.cotidal.engine.internal.drawing;

/** Says which places are land. Thread-safe. */
@FunctionalInterface
public interface Land {
    /** Takes a longitude in any convention; a place that is NaN is not land. */
    boolean isLand(double lon, double lat);

    /** Metres by which this coast may lie inland of a mesh's, whose values are then carried that far ashore. */
    default double slack() {
        return 2000;
    }
}
