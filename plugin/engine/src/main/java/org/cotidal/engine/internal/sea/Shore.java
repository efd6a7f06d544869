package org.cotidal.engine.internal.sea;

import org.cotidal.engine.sphere.Box;

/** What parts tidal water from land. Lakes count as land. Thread-safe. */
public interface Shore {
    /** Takes a longitude in any convention. */
    boolean isLand(double lon, double lat);

    /** Whether the shoreline may run through a box. If not, the box is all land or all water. */
    boolean crosses(Box box);

    /** Metres: the width of the narrowest channels and spits that the shoreline holds in a box. */
    double detail(Box box);

    /** Whether a place is in a lake, which no tide reaches. */
    boolean isLake(double lon, double lat);

    /** Whether the user's own polygons decide a place. They then stand against the user's depths too. */
    default boolean isOwn(double lon, double lat) {
        return false;
    }

    /** Whether their outline runs through a box. */
    default boolean ownCrosses(Box box) {
        return false;
    }
}
