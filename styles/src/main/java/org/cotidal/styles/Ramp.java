package org.cotidal.styles;

/**
 * Colour ramps, as paths through Björn Ottosson's Oklab space that are walked at constant speed, so that equal steps
 * look equal. Lightness carries the order, and hue changes between yellow and blue, which the common forms of colour
 * blindness keep apart.
 */
final class Ramp {
    /** Sand to deep blue; light for most of its length, so that dark lines can be read on it. */
    static final Ramp SEA = new Ramp(
            lch(0.955, 0.055, 100),
            lch(0.86, 0.085, 150),
            lch(0.755, 0.10, 200),
            lch(0.63, 0.12, 240),
            lch(0.47, 0.14, 275));

    /** White to sea green to violet, and light enough throughout for dark arrows and their figures. */
    static final Ramp STREAM =
            new Ramp(lch(0.97, 0.015, 190), lch(0.89, 0.07, 185), lch(0.79, 0.10, 225), lch(0.68, 0.14, 290));

    /** Cream to plum. */
    static final Ramp HEAT = new Ramp(
            lch(0.955, 0.05, 95), lch(0.83, 0.12, 72), lch(0.69, 0.15, 38), lch(0.54, 0.16, 2), lch(0.38, 0.13, 325));

    /** Blue below the middle and red above it, equally dark at equal distances. */
    static final Ramp BALANCE = new Ramp(
            lch(0.45, 0.13, 260),
            lch(0.71, 0.10, 240),
            lch(0.955, 0.008, 100),
            lch(0.71, 0.10, 50),
            lch(0.45, 0.13, 30));

    /** Light at both ends and dark in the middle, by way of blue and back by way of orange. */
    static final Ramp CYCLE = new Ramp(
            lch(0.91, 0.01, 100),
            lch(0.66, 0.12, 245),
            lch(0.40, 0.08, 320),
            lch(0.66, 0.125, 55),
            lch(0.91, 0.01, 100));

    private final double[][] points;
    private final double[] distances;

    private Ramp(double[]... points) {
        this.points = points;
        distances = new double[points.length];
        for (int i = 1; i < points.length; i++) {
            double across = Math.hypot(points[i][1] - points[i - 1][1], points[i][2] - points[i - 1][2]);
            distances[i] = distances[i - 1] + Math.hypot(points[i][0] - points[i - 1][0], across);
        }
    }

    /** A point of Oklab from its lightness, chroma and hue (degrees). */
    private static double[] lch(double lightness, double chroma, double hue) {
        return new double[] {lightness, chroma * Math.cos(Math.toRadians(hue)), chroma * Math.sin(Math.toRadians(hue))};
    }

    /** The colour at a share of the way, from 0 to 1. */
    int at(double share) {
        double distance = share * distances[distances.length - 1];
        int to = 1;
        while (to < distances.length - 1 && distances[to] < distance) {
            to++;
        }
        double t = (distance - distances[to - 1]) / (distances[to] - distances[to - 1]);
        double[] lab = new double[3];
        for (int i = 0; i < lab.length; i++) {
            lab[i] = points[to - 1][i] + t * (points[to][i] - points[to - 1][i]);
        }
        return srgb(lab[0], lab[1], lab[2]);
    }

    private static int srgb(double lightness, double a, double b) {
        double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
        double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
        double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
        return encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16
                | encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8
                | encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    }

    private static int encode(double linear) {
        double value = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
        return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
    }
}
