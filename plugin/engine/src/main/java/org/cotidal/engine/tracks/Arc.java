package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;

/**
 * The heights of one overflight: part of one half revolution, in order of time.
 *
 * @param rows indices into the batch
 */
record Arc(HeightBatch batch, int[] rows) {
    /** Stands for the pass number of heights that state none. */
    static final int UNNUMBERED = Integer.MIN_VALUE;

    /** Seconds: under half a revolution of any altimeter, so heights this close that move alike share a pass. */
    private static final double LONGEST_GAP = 2700;

    /** Seconds within which two heights show the direction of flight. */
    private static final double NEIGHBOURS = 420;

    /** Cuts the heights of a batch that lie in a box into arcs, at gaps, turns and changes of pass number. */
    static List<Arc> split(HeightBatch batch, Box box) {
        if (batch.size() > 0 && Double.isNaN(batch.lat()[0])) {
            throw new InputException("These heights state no positions, so they have no tracks. Use AnalyzeSeries.");
        }
        Arc whole = new Arc(batch, inOrder(batch, box));
        List<Arc> arcs = new ArrayList<>();
        int[] passes = batch.pass();
        int from = 0;
        double direction = 0;
        for (int i = 0; i < whole.size(); i++) {
            double next = Math.signum(whole.lat(whole.after(i)) - whole.lat(whole.before(i)));
            boolean newPass = i > 0
                    && (passes == null
                            ? next * direction < 0 || whole.alone(i) || whole.alone(i - 1)
                            : passes[whole.rows[i]] != passes[whole.rows[i - 1]]);
            if (newPass || (i > 0 && whole.time(i) - whole.time(i - 1) > LONGEST_GAP)) {
                arcs.add(new Arc(batch, Arrays.copyOfRange(whole.rows, from, i)));
                from = i;
                direction = 0;
            }
            direction = next == 0 ? direction : next;
        }
        if (from < whole.size()) {
            arcs.add(new Arc(batch, Arrays.copyOfRange(whole.rows, from, whole.size())));
        }
        return arcs;
    }

    int size() {
        return rows.length;
    }

    int pass() {
        int[] passes = batch.pass();
        return passes == null ? UNNUMBERED : passes[rows[0]];
    }

    double time(int i) {
        return batch.time()[rows[i]];
    }

    double lon(int i) {
        return batch.lon()[rows[i]];
    }

    double lat(int i) {
        return batch.lat()[rows[i]];
    }

    double height(int i) {
        return batch.height()[rows[i]];
    }

    /** NaN when not stated. */
    double sigma(int i) {
        double[] sigmas = batch.sigma();
        return sigmas == null ? Double.NaN : sigmas[rows[i]];
    }

    /** The direction of flight as a unit vector, east then north; zero for a height without neighbours. */
    double[] heading(int i) {
        double east = Angles.wrap180(lon(after(i)) - lon(before(i))) * Math.cos(Math.toRadians(lat(i)));
        double north = lat(after(i)) - lat(before(i));
        double length = Math.hypot(east, north);
        return length == 0 ? new double[2] : new double[] {east / length, north / length};
    }

    private boolean alone(int i) {
        return before(i) == after(i);
    }

    private int before(int i) {
        return i > 0 && time(i) - time(i - 1) < NEIGHBOURS ? i - 1 : i;
    }

    private int after(int i) {
        return i + 1 < size() && time(i + 1) - time(i) < NEIGHBOURS ? i + 1 : i;
    }

    private static int[] inOrder(HeightBatch batch, Box box) {
        int[] rows = new int[batch.size()];
        int count = 0;
        boolean sorted = true;
        for (int row = 0; row < rows.length; row++) {
            if (box.contains(batch.lon()[row], batch.lat()[row])) {
                sorted &= count == 0 || batch.time()[row] >= batch.time()[rows[count - 1]];
                rows[count++] = row;
            }
        }
        return sorted
                ? Arrays.copyOf(rows, count)
                : Arrays.stream(rows, 0, count)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> batch.time()[row]))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }
}
