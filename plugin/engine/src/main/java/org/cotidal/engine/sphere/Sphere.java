package org.cotidal.engine.sphere;

/** Distances on a sphere of the Earth's mean radius; good to 0.6 %, which serves for neighbourhoods and scales. */
public final class Sphere {
    /** The IUGG mean radius, metres. */
    public static final double RADIUS = 6_371_008.8;

    /** Metres in a degree of a great circle. */
    public static final double DEGREE = RADIUS * Math.PI / 180;

    private Sphere() {}

    /** The great-circle distance, metres. */
    public static double distance(double lon1, double lat1, double lon2, double lat2) {
        double north = Math.sin(Math.toRadians(lat2 - lat1) / 2);
        double east = Math.sin(Math.toRadians(lon2 - lon1) / 2);
        double haversine =
                north * north + Math.cos(Math.toRadians(lat1)) * Math.cos(Math.toRadians(lat2)) * east * east;
        return 2 * RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
    }

    /** The Earth-fixed unit vector of a place: x towards 0 E, y towards 90 E, z north. */
    public static double[] unitVector(double lon, double lat) {
        double cos = Math.cos(Math.toRadians(lat));
        return new double[] {
            cos * Math.cos(Math.toRadians(lon)), cos * Math.sin(Math.toRadians(lon)), Math.sin(Math.toRadians(lat))
        };
    }
}
