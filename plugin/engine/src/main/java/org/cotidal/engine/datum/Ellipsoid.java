package org.cotidal.engine.datum;

/** The reference ellipsoids that heights may be given in. All share one centre and axis. */
public enum Ellipsoid {
    /** NIMA TR8350.2. */
    WGS84(6_378_137, 1 / 298.257223563),
    /** Moritz 1980. */
    GRS80(6_378_137, 1 / 298.257222101),
    /** The ellipsoid of TOPEX/Poseidon and of Jason up to standard E. */
    TOPEX(6_378_136.3, 1 / 298.257),
    /** World Geodetic Datum 2000 (Grafarend and Ardalan 1999), from its two semi-axes. */
    WGD2000(6_378_136.701, 1 - 6_356_751.661 / 6_378_136.701),
    UNKNOWN(Double.NaN, Double.NaN);

    private final double semiMajorAxis;
    private final double flattening;

    Ellipsoid(double semiMajorAxis, double flattening) {
        this.semiMajorAxis = semiMajorAxis;
        this.flattening = flattening;
    }

    @Override
    public String toString() {
        return this == UNKNOWN ? "unknown" : name();
    }

    /** Metres. */
    public double semiMajorAxis() {
        return semiMajorAxis;
    }

    /** Metres. */
    public double semiMinorAxis() {
        return semiMajorAxis * (1 - flattening);
    }

    /** The reduced (parametric) latitude, in radians, of a geodetic one in degrees. */
    public double reducedLatitude(double lat) {
        return Math.atan2((1 - flattening) * Math.sin(Math.toRadians(lat)), Math.cos(Math.toRadians(lat)));
    }

    public double flattening() {
        return flattening;
    }

    /**
     * Metres to add to a height above this ellipsoid to refer it to {@code target}. The abridged Molodensky formula,
     * which is within 0.1 mm for ellipsoids this close.
     */
    public double shiftTo(Ellipsoid target, double lat) {
        if (target == this) {
            return 0;
        }
        double sin = Math.sin(Math.toRadians(lat));
        double axis = target.semiMajorAxis - semiMajorAxis;
        return (semiMajorAxis * (target.flattening - flattening) + flattening * axis) * sin * sin - axis;
    }
}
