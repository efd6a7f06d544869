package org.cotidal.engine.datum;

import org.cotidal.engine.InputException;

/**
 * Takes heights of the sea or the geoid from one ellipsoid and tide system to another. Both surfaces move as a level
 * surface does, so the topography between them is the same in every system.
 */
public final class HeightConversion {
    /** Changes nothing. */
    public static final HeightConversion NONE =
            new HeightConversion(Conventions.UNKNOWN, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN);

    private final Conventions from;
    private final Ellipsoid ellipsoid;
    private final TideSystem tideSystem;

    private HeightConversion(Conventions from, Ellipsoid ellipsoid, TideSystem tideSystem) {
        this.from = from;
        this.ellipsoid = ellipsoid;
        this.tideSystem = tideSystem;
    }

    /** The conversion of a model's heights, refusing a model that does not know what its heights refer to. */
    public static HeightConversion of(Conventions from, Ellipsoid ellipsoid, TideSystem tideSystem) {
        if (from.ellipsoid() == Ellipsoid.UNKNOWN) {
            throw new InputException("The ellipsoid of the model's heights is unknown, and ellipsoids differ by up to"
                    + " 0.7 m. Fit or import it again, giving ellipsoid: WGS84, GRS80, TOPEX or WGD2000.");
        }
        if (from.tideSystem() == TideSystem.UNKNOWN) {
            throw new InputException("The permanent-tide system of the model's heights is unknown. Fit or import it"
                    + " again, giving tideSystem: mean (as altimetry is), zero or free.");
        }
        return new HeightConversion(from, ellipsoid, tideSystem);
    }

    /** Metres to add to a height at this latitude. */
    public double shift(double lat) {
        return from.ellipsoid().shiftTo(ellipsoid, lat) + PermanentTide.shift(from.tideSystem(), tideSystem, lat);
    }
}
