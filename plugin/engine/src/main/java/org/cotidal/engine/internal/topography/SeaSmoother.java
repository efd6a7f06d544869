package org.cotidal.engine.internal.topography;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * A nearly Gaussian mean that does not cross land: the values diffuse over the sea, with no flow through the coast.
 *
 * <p>Diffusing for a time s^2 / 2 gives a Gaussian of standard deviation s. That time is taken in a few implicit
 * steps, each along the parallels and then the meridians (Weickert, ter Haar Romeny and Viergever 1998). A step is a
 * tridiagonal system, so the cost hardly grows with s, or towards the poles. A long step leaves streaks behind capes and
 * islands, which the shorter ones after it wipe out. Constants are kept, and no weight is negative.
 */
final class SeaSmoother {
    /** The wavelength of which a mean passes half, over its scale. A true Gaussian's is 5.3. */
    static final double HALF_WAVELENGTH = 5;

    /** The share of the time in the first step, and of what is left in each later one. The first two are about equal. */
    private static final double FIRST_SHARE = 0.4;

    private static final double LATER_SHARE = 0.75;

    /** A wrapping row is run in over this many decay lengths, which leaves its seam below single precision. */
    private static final double RUN_IN = 16;

    /** The cosine of latitude at which the rows of a pole are held. */
    private static final double LEAST_COSINE = 0.01;

    private final Lattice lattice;
    private final boolean[] sea;
    /** Whether water joins a node to its eastern neighbour, and to its northern one. */
    private final boolean[] east;

    private final boolean[] north;

    /** Smooths over the nodes that have a value, between those with no land on the way. One that joins none is left out. */
    SeaSmoother(Lattice lattice, IntPredicate valued, LandMask land) {
        this.lattice = lattice;
        sea = new boolean[lattice.size()];
        east = new boolean[sea.length];
        north = new boolean[sea.length];
        for (int node = 0; node < sea.length; node++) {
            east[node] = join(node, 1, 0, valued, land);
            north[node] = join(node, 0, 1, valued, land);
        }
    }

    private boolean join(int node, int across, int up, IntPredicate valued, LandMask land) {
        int column = node % lattice.columns();
        int row = node / lattice.columns();
        int other = lattice.index(column + across, row + up);
        boolean open = valued.test(node) && other >= 0 && valued.test(other);
        double degrees = across * lattice.lonStep() + up * lattice.latStep();
        int soundings = (int) Math.ceil(degrees / land.lattice().lonStep());
        for (int i = 0; open && i < soundings; i++) {
            double way = degrees * (i + 0.5) / soundings;
            open = !land.isLand(lattice.lon(column) + across * way, lattice.lat(row) + up * way);
        }
        if (open) {
            sea[node] = true;
            sea[other] = true;
        }
        return open;
    }

    Lattice lattice() {
        return lattice;
    }

    /** A function of each sea node's index; zero elsewhere. */
    float[] atSea(IntToDoubleFunction function) {
        float[] values = new float[sea.length];
        for (int node = 0; node < values.length; node++) {
            values[node] = sea[node] ? (float) function.applyAsDouble(node) : 0;
        }
        return values;
    }

    IntStream seaNodes() {
        return IntStream.range(0, sea.length).filter(node -> sea[node]);
    }

    /** About this many nodes at sea, drawn evenly. */
    int[] sample(int count) {
        int[] all = seaNodes().toArray();
        int taken = Math.min(count, all.length);
        return IntStream.range(0, taken)
                .map(i -> all[(int) ((long) i * all.length / taken)])
                .toArray();
    }

    /** The mean with positive weights. */
    float[] mean(IntToDoubleFunction function, float[] weights, double scale) {
        float[] sums = mean(node -> weights[node] * function.applyAsDouble(node), scale);
        float[] total = mean(node -> weights[node], scale);
        return atSea(node -> sums[node] / total[node]);
    }

    /** The mean of a function of the sea nodes, with a standard deviation of {@code scale} degrees. */
    float[] mean(IntToDoubleFunction function, double scale) {
        float[] values = atSea(function);
        float[] carried = new float[values.length];
        for (double time : times(scale)) {
            alongParallels(values, time);
            alongMeridians(values, time, carried);
        }
        return values;
    }

    /** The share of a wave of a spherical-harmonic degree that {@link #mean} passes, in open water at low latitude. */
    double response(double degree, double scale) {
        // A wave that runs along a diagonal of the lattice, as the lattice's differences see it.
        double step = lattice.latStep();
        double difference = 2 * Math.sin(Math.toRadians(degree * step) / Math.sqrt(8)) / step;
        double response = 1;
        for (double time : times(scale)) {
            response /= Math.pow(1 + time * difference * difference, 2);
        }
        return response;
    }

    /** The time of each step: two long ones, then ever shorter ones, down to one that reaches only the next node. */
    private double[] times(double scale) {
        DoubleStream.Builder times = DoubleStream.builder();
        double left = scale * scale / 2;
        times.add(FIRST_SHARE * left);
        left *= 1 - FIRST_SHARE;
        do {
            times.add(LATER_SHARE * left);
            left *= 1 - LATER_SHARE;
        } while (left > Math.pow(lattice.latStep(), 2));
        return times.add(left).build().toArray();
    }

    /** Thomas's algorithm on each row. */
    private void alongParallels(float[] values, double time) {
        int columns = lattice.columns();
        double[] carried = new double[3 * columns];
        double[] partial = new double[3 * columns];
        for (int row = 0; row < lattice.rows(); row++) {
            double rate = time / Math.pow(lattice.lonStep() * cosine(row), 2);
            int pad = lattice.wraps() ? (int) Math.min(columns, RUN_IN * (1 + Math.sqrt(rate))) : 0;
            int length = columns + 2 * pad;
            int column = (columns - pad) % columns;
            double before = 0;
            double lastCarried = 0;
            double lastPartial = 0;
            for (int i = 0; i < length; i++) {
                int node = row * columns + column;
                double after = east[node] && i < length - 1 ? rate : 0;
                double pivot = 1 / (1 + after + before * (1 - lastCarried));
                lastCarried = after * pivot;
                lastPartial = (values[node] + before * lastPartial) * pivot;
                carried[i] = lastCarried;
                partial[i] = lastPartial;
                before = after;
                column = column + 1 == columns ? 0 : column + 1;
            }
            double value = 0;
            for (int i = length - 1; i >= pad; i--) {
                value = partial[i] + carried[i] * value;
                if (i < pad + columns) {
                    values[row * columns + i - pad] = (float) value;
                }
            }
        }
    }

    /** The same on all columns at once. The flow between rows is in proportion to the parallel between them. */
    private void alongMeridians(float[] values, double time, float[] carried) {
        int columns = lattice.columns();
        double rate = time / Math.pow(lattice.latStep(), 2);
        for (int row = 0; row < lattice.rows(); row++) {
            double down = rate * cosine(row - 0.5) / cosine(row);
            double up = rate * cosine(row + 0.5) / cosine(row);
            for (int node = row * columns; node < (row + 1) * columns; node++) {
                double after = north[node] ? up : 0;
                double diagonal = 1 + after;
                double right = values[node];
                if (row > 0 && north[node - columns]) {
                    diagonal += down * (1 - carried[node - columns]);
                    right += down * values[node - columns];
                }
                carried[node] = (float) (after / diagonal);
                values[node] = (float) (right / diagonal);
            }
        }
        for (int node = values.length - columns - 1; node >= 0; node--) {
            values[node] += carried[node] * values[node + columns];
        }
    }

    private double cosine(double row) {
        return Math.max(LEAST_COSINE, Math.cos(Math.toRadians(lattice.south() + row * lattice.latStep())));
    }
}
