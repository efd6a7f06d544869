package org.cotidal.engine.datum;

/** Everything needed to interpret a set of heights, or the model made from them. */
public record Conventions(Reference reference, Ellipsoid ellipsoid, TideSystem tideSystem, TideKind tide) {
    public static final Conventions UNKNOWN =
            new Conventions(Reference.UNKNOWN, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, TideKind.UNKNOWN);
}
