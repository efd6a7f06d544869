package org.cotidal.engine.internal.collocation;

import org.cotidal.engine.sphere.Sphere;

/**
 * A point of a patch in four dimensions, in metres: three of space, and the delay that land and shallows force on a
 * wave from the patch's centre. Distances are Euclidean, so any covariance function of distance stays valid, yet two
 * shores of a peninsula, or two basins with a sill between, lie far apart.
 *
 * @param roughness how much short-scale signal is expected here
 */
record Place(double x, double y, double z, double delay, double roughness) {
    static Place at(double lon, double lat) {
        double[] unit = Sphere.unitVector(lon, lat);
        return new Place(Sphere.RADIUS * unit[0], Sphere.RADIUS * unit[1], Sphere.RADIUS * unit[2], 0, 0);
    }

    double squaredDistance(Place other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        double late = delay - other.delay;
        return dx * dx + dy * dy + dz * dz + late * late;
    }
}
