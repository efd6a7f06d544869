package org.cotidal.engine.orthonormal;

import java.util.stream.IntStream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.sphere.Angles;

/**
 * Replaces each stretch of a pass by a few normal points that give the same normal equations.
 *
 * <p>Along a stretch, every column of the design is very nearly a polynomial in time of degree below n. Gauss's rule
 * for the stretch's own times and weights has n nodes and sums products of two such polynomials exactly. So n points
 * at those nodes, with the rule's weights, and with places and heights from the least-squares polynomials, stand for
 * all the heights: about 40 of them each, at 1 Hz. The polynomials come from the Stieltjes procedure (Gautschi 2004,
 * 2.2.3). A stretch whose places do not follow them is halved, and heights that form no stretch pass through.
 */
final class NormalPoints {
    private static final int MOST_NODES = 10;
    /** The misfit of a column is orthogonal to every column, so it moves the solution far less than this share. */
    private static final double[] RANGES = Quadrature.ranges(MOST_NODES, 1e-4);
    /** Radians of phase of the highest harmonic that places may stray from their polynomials: 100 m at degree 13. */
    private static final double STRAY = 2e-4;
    /** The functions of a regional fit vary faster than their low degree suggests. */
    private static final int LEAST_DEGREE = 13;

    private static final double[] COSINES = IntStream.rangeClosed(0, 90)
            .mapToDouble(lat -> Math.cos(Math.toRadians(lat)))
            .toArray();

    private final double phasePerDegree;
    private final double phasePerSecond;
    private final TimeWindows sink;
    private final HeightBuffer stretch;
    private final double[] phase;
    private final double[] current;
    private final double[] previous;
    private final double[] centres = new double[MOST_NODES];
    private final double[] links = new double[MOST_NODES];
    private final double[] polynomials = new double[MOST_NODES];
    private final double[] eastSeries = new double[MOST_NODES];
    private final double[] northSeries = new double[MOST_NODES];
    private final double[] heightSeries = new double[MOST_NODES];
    private final HeightBuffer points = new HeightBuffer(MOST_NODES);

    /** Takes the speed of the fastest wave in radians a second, and the most samples that one call will bring. */
    NormalPoints(int degree, double fastest, int capacity, TimeWindows sink) {
        phasePerDegree = Math.toRadians(Math.max(degree, LEAST_DEGREE));
        phasePerSecond = fastest;
        this.sink = sink;
        stretch = new HeightBuffer(capacity);
        phase = new double[capacity];
        current = new double[capacity];
        previous = new double[capacity];
    }

    void add(HeightBuffer samples) {
        int start = 0;
        double travelled = 0;
        for (int i = 1; i < samples.size; i++) {
            double seconds = samples.time[i] - samples.time[i - 1];
            double north = samples.lat[i] - samples.lat[i - 1];
            double east = Angles.wrap180(samples.lon[i] - samples.lon[i - 1]) * cosine(samples.lat[i]);
            travelled += phasePerDegree * Math.sqrt(east * east + north * north) + phasePerSecond * seconds;
            phase[i] = travelled;
            if (!(seconds > 0) || travelled - phase[start] > RANGES[MOST_NODES]) {
                reduce(samples, start, i);
                start = i;
            }
        }
        if (start < samples.size) {
            reduce(samples, start, samples.size);
        }
    }

    /** At least the cosine of a latitude. */
    private static double cosine(double lat) {
        return COSINES[(int) Math.abs(lat)];
    }

    private void reduce(HeightBuffer samples, int from, int to) {
        int nodes = Math.max(3, Quadrature.nodesFor(phase[to - 1] - phase[from], RANGES));
        if (to - from < 3 * nodes / 2 + 1) {
            sink.add(samples, from, to);
        } else if (replace(samples, from, to, nodes)) {
            sink.add(points, 0, nodes);
        } else {
            reduce(samples, from, (from + to) / 2);
            reduce(samples, (from + to) / 2, to);
        }
    }

    /** Finds the normal points of a stretch, and says whether they may stand for it. */
    private boolean replace(HeightBuffer samples, int from, int to, int nodes) {
        int middle = (from + to) / 2;
        double time = samples.time[middle];
        double lon = samples.lon[middle];
        double lat = samples.lat[middle];
        double scale = 1 / (samples.time[to - 1] - samples.time[from]);
        double eastward = cosine(lat);
        double weight = 0;
        double spread = 0;
        stretch.size = to - from;
        for (int i = 0; i < stretch.size; i++) {
            double root = samples.root[from + i];
            double east = root * eastward * Angles.wrap180(samples.lon[from + i] - lon);
            double north = root * (samples.lat[from + i] - lat);
            stretch.time[i] = (samples.time[from + i] - time) * scale;
            stretch.lon[i] = east;
            stretch.lat[i] = north;
            stretch.height[i] = root * samples.height[from + i];
            current[i] = root;
            previous[i] = 0;
            weight += root * root;
            spread += east * east + north * north;
        }
        expand(nodes, weight);
        double misfit =
                (spread / weight) - Rows.dot(eastSeries, eastSeries, nodes) - Rows.dot(northSeries, northSeries, nodes);
        if (!(Math.sqrt(Math.abs(misfit)) * phasePerDegree <= STRAY)) {
            return false;
        }
        double shares = 0;
        points.size = 0;
        for (double node : Quadrature.nodes(centres, links, nodes)) {
            double share = Quadrature.weight(node, centres, links, nodes, polynomials);
            points.add(
                    time + node / scale,
                    lon + Rows.dot(eastSeries, polynomials, nodes) / eastward,
                    lat + Rows.dot(northSeries, polynomials, nodes),
                    Rows.dot(heightSeries, polynomials, nodes),
                    Math.sqrt(share * weight));
            shares += share;
        }
        // The recurrence loses its accuracy at a node that sits on a lone height, far from the rest.
        return Math.abs(shares - 1) < 1e-9;
    }

    /** Finds the stretch's orthonormal polynomials, and the series of its places and heights in them. */
    private void expand(int nodes, double weight) {
        double[] x = stretch.time;
        double[] easts = stretch.lon;
        double[] norths = stretch.lat;
        double[] heights = stretch.height;
        double[] last = current;
        double[] next = previous;
        double lastNorm = weight;
        for (int k = 0; k < nodes; k++) {
            if (k > 0) {
                advance(next, last, x, centres[k - 1], k == 1 ? 0 : links[k - 2] * links[k - 2]);
                double[] swap = last;
                last = next;
                next = swap;
            }
            double norm = 0;
            double centre = 0;
            double east = 0;
            double north = 0;
            double height = 0;
            for (int i = 0; i < stretch.size; i++) {
                double p = last[i];
                norm += p * p;
                centre += p * p * x[i];
                east += p * easts[i];
                north += p * norths[i];
                height += p * heights[i];
            }
            centres[k] = centre / norm;
            if (k > 0) {
                links[k - 1] = Math.sqrt(norm / lastNorm);
            }
            lastNorm = norm;
            double scale = 1 / Math.sqrt(norm * weight);
            eastSeries[k] = east * scale;
            northSeries[k] = north * scale;
            heightSeries[k] = height * scale;
        }
    }

    /** Overwrites the monic polynomial before the last with the one after it. */
    private void advance(double[] before, double[] last, double[] x, double centre, double squaredLink) {
        for (int i = 0; i < stretch.size; i++) {
            before[i] = (x[i] - centre) * last[i] - squaredLink * before[i];
        }
    }
}
