package org.cotidal.formats.grid.internal;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.function.Consumer;

/**
 * A grid's reference system. The two conversions work in place on pairs of east and north, to and from WGS 84, and give
 * NaN for a place that the system does not reach.
 *
 * @param inDegrees whether its coordinates are longitude and latitude, on any datum
 * @param doubt a warning about positions in it; empty if there is none
 */
public record ReferenceSystem(
        String name,
        boolean inDegrees,
        Consumer<double[]> toLonLat,
        Consumer<double[]> fromLonLat,
        Vertical vertical,
        String doubt) {
    public static final ReferenceSystem WGS84 =
            new ReferenceSystem("WGS 84", true, places -> {}, places -> {}, Vertical.UNSTATED, "");

    /** What a vertical system says of heights; each part is empty when not stated. */
    public record Vertical(String datum, String unit, String positive) {
        public static final Vertical UNSTATED = new Vertical("", "", "");
    }

    /** The system of axes that {@code rotation} takes into this one. */
    ReferenceSystem rotated(AffineTransform rotation) throws NoninvertibleTransformException {
        AffineTransform back = rotation.createInverse();
        Consumer<double[]> forth = places -> rotation.transform(places, 0, places, 0, places.length / 2);
        return new ReferenceSystem(
                name,
                false,
                forth.andThen(toLonLat),
                fromLonLat.andThen(places -> back.transform(places, 0, places, 0, places.length / 2)),
                vertical,
                doubt);
    }
}
