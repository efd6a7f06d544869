package org.cotidal.engine.analysis;

import java.util.List;

/**
 * The shape of the mean surface under heights whose positions differ.
 *
 * <p>An altimeter never passes the same spot twice, and the mean surface slopes by decimetres over the kilometres
 * between its samples. So a slope across the track and a polynomial along it are fitted with the tide. They vanish at
 * the centroid, to which the mean therefore belongs.
 */
final class MeanSurface {
    /** The standard deviation of the positions, metres, from which a slope and a curvature are fitted. */
    private static final double SLOPE_SPREAD = 30;

    private static final double CURVATURE_SPREAD = 1000;
    private static final int HEIGHTS_A_DEGREE = 12;

    /** The mean surface gains a degree for each so many metres of spread, which follows it down to about 25 km. */
    private static final double DEGREE_SPREAD = 4000;

    private static final int MOST_DEGREE = 20;

    private MeanSurface() {}

    /** Adds the terms for offsets east and north, in metres, which are turned to their principal axes in place. */
    static void addTerms(double[] x, double meanX, double[] y, double meanY, List<Samples.Covariate> covariates) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < x.length; i++) {
            x[i] -= meanX;
            y[i] -= meanY;
            xx += x[i] * x[i];
            xy += x[i] * y[i];
            yy += y[i] * y[i];
        }
        double contrast = Math.hypot(xx - yy, 2 * xy);
        double along = Math.sqrt((xx + yy + contrast) / (2 * x.length));
        double across = Math.sqrt((xx + yy - contrast) / (2 * x.length));
        if (x.length < HEIGHTS_A_DEGREE || !(along > SLOPE_SPREAD)) {
            return;
        }
        double heading = Math.atan2(2 * xy, xx - yy) / 2;
        double cos = Math.cos(heading) / along;
        double sin = Math.sin(heading) / along;
        for (int i = 0; i < x.length; i++) {
            double forward = cos * x[i] + sin * y[i];
            y[i] = cos * y[i] - sin * x[i];
            x[i] = forward;
        }
        covariates.add(new Samples.Covariate("the slope along the track", x, false));
        if (across > SLOPE_SPREAD) {
            covariates.add(new Samples.Covariate("the slope across the track", y, false));
        }
        if (along > CURVATURE_SPREAD) {
            int degree =
                    Math.min(MOST_DEGREE, Math.min(x.length / HEIGHTS_A_DEGREE, 2 + (int) (along / DEGREE_SPREAD)));
            addCurvature(x, degree, covariates);
        }
    }

    /** Chebyshev polynomials in the distance along the track, each shifted to vanish at the centroid. */
    private static void addCurvature(double[] along, int degree, List<Samples.Covariate> covariates) {
        double reach = 0;
        for (double distance : along) {
            reach = Math.max(reach, Math.abs(distance));
        }
        for (int n = 2; n <= degree; n++) {
            double[] values = new double[along.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = chebyshev(n, along[i] / reach) - chebyshev(n, 0);
            }
            covariates.add(new Samples.Covariate("the mean surface's term of degree " + n, values, false));
        }
    }

    private static double chebyshev(int degree, double x) {
        double before = 1;
        double value = x;
        for (int n = 1; n < degree; n++) {
            double next = 2 * x * value - before;
            before = value;
            value = next;
        }
        return value;
    }
}
