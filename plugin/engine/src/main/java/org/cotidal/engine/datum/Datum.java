package org.cotidal.engine.datum;

import java.util.List;
import java.util.Locale;

/** A vertical reference: what heights are counted from, or a datum whose own height is wanted. */
public enum Datum {
    MSL("Mean sea level"),
    /** The ellipsoid that the request names. The model must have a mean sea level. */
    ELLIPSOID("The ellipsoid"),
    /** The zero of a gauge's own record. */
    GAUGE("The gauge's zero"),
    /** The lowest height of an {@link Epoch}. */
    LAT("Lowest astronomical tide"),
    /** The mean of the lower low water of each tidal day. */
    MLLW("Mean lower low water"),
    /** M2 + S2 below the mean. */
    MLWS("Mean low water springs"),
    /** The mean of all low waters. */
    MLW("Mean low water"),
    /** Midway between {@link #MLW} and {@link #MHW}. */
    MTL("Mean tide level"),
    /** The mean of all high waters. */
    MHW("Mean high water"),
    /** M2 + S2 above the mean. */
    MHWS("Mean high water springs"),
    /** The mean of the higher high water of each tidal day. */
    MHHW("Mean higher high water"),
    /** The highest height of an {@link Epoch}. */
    HAT("Highest astronomical tide"),
    /** The zero of the official charts, which only official values can give. */
    CD("Chart datum"),
    /** The zero of the national heights, such as NAVD88 or NAP, which only official values can give. */
    LAND("Land datum");

    /** Those that follow from the waves, from the lowest to the highest. */
    public static final List<Datum> TIDAL = List.of(LAT, MLLW, MLWS, MLW, MTL, MHW, MHWS, MHHW, HAT);

    private final String title;

    Datum(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public boolean isTidal() {
        return TIDAL.contains(this);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
