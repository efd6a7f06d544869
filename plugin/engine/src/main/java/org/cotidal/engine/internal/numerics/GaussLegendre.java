package org.cotidal.engine.internal.numerics;

/**
 * The quadrature in the sine of latitude that is exact for polynomials of degree below twice its number of nodes. The
 * nodes are found by Newton's method in the latitude itself, which keeps their precision near the poles.
 *
 * @param latitudes radians, from south to north
 * @param weights they add up to 2
 */
public record GaussLegendre(double[] latitudes, double[] weights) {
    /** The first guess is within 0.05 radians / count, and each round doubles the digits. */
    private static final int ITERATIONS = 5;

    public static GaussLegendre of(int count) {
        double[] latitudes = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < (count + 1) / 2; i++) {
            double lat = Math.PI * (0.5 - (i + 0.75) / (count + 0.5));
            double slope = 0;
            for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                double sin = Math.sin(lat);
                double before = 0;
                double value = 1;
                for (int n = 1; n <= count; n++) {
                    double next = ((2 * n - 1) * sin * value - (n - 1) * before) / n;
                    before = value;
                    value = next;
                }
                slope = count * (before - sin * value) / Math.cos(lat);
                lat -= value / slope;
            }
            latitudes[i] = -lat;
            latitudes[count - 1 - i] = lat;
            weights[i] = 2 / (slope * slope);
            weights[count - 1 - i] = weights[i];
        }
        return new GaussLegendre(latitudes, weights);
    }
}
