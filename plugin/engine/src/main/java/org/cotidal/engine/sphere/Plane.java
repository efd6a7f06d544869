package org.cotidal.engine.sphere;

/** Metres east and north of an origin, for places within some tens of kilometres of it and away from the poles. */
public final class Plane {
    private final double lon;
    private final double lat;
    private final double eastDegree;

    public Plane(double lon, double lat) {
        this.lon = lon;
        this.lat = lat;
        eastDegree = Sphere.DEGREE * Math.cos(Math.toRadians(lat));
    }

    public double east(double longitude) {
        return Angles.wrap180(longitude - lon) * eastDegree;
    }

    public double north(double latitude) {
        return (latitude - lat) * Sphere.DEGREE;
    }

    /** Degrees in [-180, 180). */
    public double lon(double east) {
        return Angles.wrap180(lon + east / eastDegree);
    }

    public double lat(double north) {
        return lat + north / Sphere.DEGREE;
    }
}
