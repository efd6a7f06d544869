package org.cotidal.engine.internal.currentmeter;

import org.cotidal.engine.astronomy.Harmonic;

/**
 * The half-widths of the 95 % intervals of an ellipse's four figures.
 *
 * <p>The axes are the sum and difference of the radii of two circles, and the inclination and phase are half the sum and
 * difference of their angles. Each is linear in the parts' errors, but for the arcsine of an angle's own. If either
 * circle may be none, the wave may be zero or round, and its angles may be anything.
 */
record EllipseErrors(double major, double minor, double inclination, double phase) {

    /** {@code spread} is as in {@link org.cotidal.engine.analysis.VectorFit.Wave}. */
    static EllipseErrors of(Harmonic east, Harmonic north, double[][] spread) {
        Circle anticlockwise = Circle.of(east, north, 1, spread);
        Circle clockwise = Circle.of(east, north, -1, spread);
        boolean known = anticlockwise.turn < 1 && clockwise.turn < 1;
        double first = anticlockwise.radiansAcross() / 2;
        double second = clockwise.radiansAcross() / 2;
        return new EllipseErrors(
                halfWidth(1, anticlockwise.outward, 1, clockwise.outward, spread),
                halfWidth(1, anticlockwise.outward, -1, clockwise.outward, spread),
                known ? Math.toDegrees(halfWidth(first, anticlockwise.across, second, clockwise.across, spread)) : 90,
                known
                        ? Math.toDegrees(halfWidth(-first, anticlockwise.across, second, clockwise.across, spread))
                        : 180);
    }

    /** That of a sum of two linear forms in the four parts. */
    private static double halfWidth(double a, double[] first, double b, double[] second, double[][] spread) {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                sum += (a * first[i] + b * second[i]) * spread[i][j] * (a * first[j] + b * second[j]);
            }
        }
        return Math.sqrt(Math.max(0, sum));
    }

    /**
     * How far the tip of a circle's radius moves outward and across, for a unit of each part.
     *
     * @param turn the half-width across, over the radius
     */
    private record Circle(double radius, double[] outward, double[] across, double turn) {
        static Circle of(Harmonic east, Harmonic north, int sense, double[][] spread) {
            double x = (east.inPhase() + sense * north.quadrature()) / 2;
            double y = (north.inPhase() - sense * east.quadrature()) / 2;
            double cos = Math.cos(Math.atan2(y, x)) / 2;
            double sin = Math.sin(Math.atan2(y, x)) / 2;
            double[] across = {-sin, -sense * cos, cos, -sense * sin};
            return new Circle(
                    Math.hypot(x, y),
                    new double[] {cos, -sense * sin, sin, sense * cos},
                    across,
                    halfWidth(1, across, 0, across, spread) / Math.hypot(x, y));
        }

        double radiansAcross() {
            return (turn > 0 ? Math.asin(turn) / turn : 1) / radius;
        }
    }
}
