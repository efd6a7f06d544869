package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.TidalBasis;

/**
 * Adds points to the moments of every pair of terms, without visiting every pair for every point.
 *
 * <p>Within a few hours, the product of two terms is a polynomial through its values at a few Chebyshev nodes. So a
 * point's harmonics are shared among those instants by Lagrange's weights, and only the instants' moments are
 * multiplied by the pairs: 8 rows a point in place of 190, for nine waves. Nothing is approximated in space, so the
 * condition number of the harmonics magnifies nothing but rounding.
 */
final class TimeWindows {
    private static final int MOST_NODES = 8;
    /** This share is lost only between the two fastest waves; 250 times less between one of them and the mean. */
    private static final double[] RANGES = Quadrature.ranges(MOST_NODES, 1e-5);

    private static final int GROUP = 4;

    private final HeightSums sums;
    private final Harmonics harmonics;
    private final TidalBasis basis;
    private final double phasePerSecond;
    private final HeightBuffer window = new HeightBuffer(1024);
    private final double[][] rows;
    private final double[] weights = new double[MOST_NODES];
    private final double[] heights = new double[MOST_NODES];
    private final double[][] shares = new double[MOST_NODES][GROUP];
    /** The instants that wait to be multiplied by the pairs: their terms, moments, and moments of the heights. */
    private final double[][] terms;

    private final double[][] moments;
    private final double[][] heightMoments;
    private int waiting;
    private double first;
    private double last;

    /** Takes the speed of the fastest wave in radians a second. */
    TimeWindows(HeightSums sums, double fastest) {
        this.sums = sums;
        harmonics = new Harmonics(2 * sums.degree());
        basis = new TidalBasis(sums.waves());
        phasePerSecond = 2 * fastest;
        rows = new double[GROUP][harmonics.size()];
        terms = new double[MOST_NODES][sums.terms()];
        moments = new double[MOST_NODES][harmonics.size()];
        heightMoments = new double[MOST_NODES][Harmonics.count(sums.degree())];
    }

    void add(HeightBuffer points, int from, int to) {
        for (int i = from; i < to; i++) {
            double time = points.time[i];
            if (window.isFull()
                    || (Math.max(last, time) - Math.min(first, time)) * phasePerSecond > RANGES[MOST_NODES]) {
                closeWindow();
            }
            first = window.size == 0 ? time : Math.min(first, time);
            last = window.size == 0 ? time : Math.max(last, time);
            window.add(time, points.lon[i], points.lat[i], points.height[i], points.root[i]);
        }
    }

    /** Brings the sums up to date with every point added. */
    void flush() {
        closeWindow();
        multiply();
    }

    private void closeWindow() {
        double[] nodes = nodes();
        if (waiting + nodes.length > MOST_NODES) {
            multiply();
        }
        for (int j = 0; j < nodes.length; j++) {
            terms[waiting + j][0] = 1;
            basis.evaluate(nodes[j], terms[waiting + j], 1);
        }
        double[] denominators = new double[nodes.length];
        Arrays.setAll(denominators, j -> 1 / productOfGaps(nodes[j], nodes, j));
        for (int start = 0; start < window.size; start += GROUP) {
            int count = Math.min(GROUP, window.size - start);
            for (int k = 0; k < count; k++) {
                int i = start + k;
                harmonics.evaluate(window.lon[i], window.lat[i], rows[k]);
                for (int j = 0; j < nodes.length; j++) {
                    shares[j][k] =
                            window.root[i] * window.root[i] * productOfGaps(window.time[i], nodes, j) * denominators[j];
                }
            }
            for (int j = 0; j < nodes.length; j++) {
                for (int k = 0; k < count; k++) {
                    heights[k] = shares[j][k] * window.height[start + k];
                }
                Rows.add(moments[waiting + j], shares[j], rows, count);
                Rows.add(heightMoments[waiting + j], heights, rows, count);
            }
        }
        waiting += nodes.length;
        window.size = 0;
    }

    /** Chebyshev nodes over the window, or the points' own times where those are no more. */
    private double[] nodes() {
        int count = Quadrature.nodesFor((last - first) * phasePerSecond, RANGES);
        if (window.size <= count) {
            return Arrays.stream(window.time, 0, window.size).distinct().toArray();
        }
        double[] nodes = new double[count];
        Arrays.setAll(nodes, j -> (first + last) / 2 + (last - first) / 2 * Math.cos(Math.PI * (j + 0.5) / count));
        return nodes;
    }

    private static double productOfGaps(double time, double[] nodes, int except) {
        double product = 1;
        for (int j = 0; j < nodes.length; j++) {
            product *= j == except ? 1 : time - nodes[j];
        }
        return product;
    }

    private void multiply() {
        for (int a = 0; a < sums.terms(); a++) {
            for (int b = 0; b <= a; b++) {
                for (int j = 0; j < waiting; j++) {
                    weights[j] = terms[j][a] * terms[j][b];
                }
                Rows.add(sums.moments(a, b), weights, moments, waiting);
            }
            for (int j = 0; j < waiting; j++) {
                weights[j] = terms[j][a];
            }
            Rows.add(sums.heightMoments(a), weights, heightMoments, waiting);
        }
        for (int j = 0; j < waiting; j++) {
            Arrays.fill(moments[j], 0);
            Arrays.fill(heightMoments[j], 0);
        }
        waiting = 0;
    }
}
