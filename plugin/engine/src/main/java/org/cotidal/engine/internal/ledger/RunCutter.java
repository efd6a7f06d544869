package org.cotidal.engine.internal.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * Cuts heights into {@link Run}s. A stretch without a long pause is tried whole, and halved until its parts fit, as
 * in Douglas and Peucker's line simplification. Each run is checked against every one of its heights.
 */
final class RunCutter {
    /** Fewer heights take less room one by one, and any four lie on some cubic. */
    private static final int FEWEST = 12;

    /** Seconds: a sixth of an orbit, more than a cubic ever follows. */
    private static final double LONGEST_MOVING = 1100;

    /** Past this many slots for each height, the gaps take more room than the heights would. */
    private static final int SPARSEST = 64;

    /** Degrees a second: no ground track is faster than 8 km/s. */
    private static final double FASTEST = 8000 / Sphere.DEGREE;

    /** Seconds of travel by which the path may miss a height: three times the rounding of a time to the second. */
    private static final double LOOSEST = 1.5;

    private final double[] time;
    private final double[] lon;
    private final double[] lat;
    private final double finestStep;
    private final List<Run> runs = new ArrayList<>();
    private final BitSet inRuns = new BitSet();

    /**
     * Cuts some of a batch's rows, taken in the order given.
     *
     * @param finestStep the slots, in seconds, for heights that are not evenly spaced
     */
    RunCutter(HeightBatch batch, int[] rows, double finestStep) {
        time = pick(batch.time(), rows);
        lon = pick(batch.lon(), rows);
        lat = pick(batch.lat(), rows);
        this.finestStep = finestStep;
        int first = 0;
        for (int i = 1; i <= time.length; i++) {
            if (i == time.length || !continues(first, i)) {
                cut(first, i - 1);
                first = i;
            }
        }
    }

    /** A second, or the shortest interval between these rows if that is less. */
    static double finestStep(HeightBatch batch, int[] rows) {
        double finest = 1;
        for (int i = 1; i < rows.length; i++) {
            double gap = batch.time()[rows[i]] - batch.time()[rows[i - 1]];
            finest = gap > 0 && gap < finest ? gap : finest;
        }
        return finest;
    }

    List<Run> runs() {
        return runs;
    }

    /** The places, among the rows given, of the heights that are in no run. */
    IntStream strays() {
        BitSet strays = (BitSet) inRuns.clone();
        strays.flip(0, time.length);
        return strays.stream();
    }

    static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }

    private double gap(int i) {
        return time[i] - time[i - 1];
    }

    private boolean continues(int first, int i) {
        return gap(i) > 0
                && (i == first + 1 || gap(i) <= SPARSEST * gap(i - 1))
                && (time[i] - time[first] <= LONGEST_MOVING || (lon[i] == lon[first] && lat[i] == lat[first]));
    }

    private void cut(int first, int last) {
        if (last - first + 1 < FEWEST) {
            return;
        }
        Run run = fit(first, last);
        if (run != null) {
            runs.add(run);
            inRuns.set(first, last + 1);
        } else {
            int middle = (first + last) / 2;
            cut(first, middle);
            cut(middle + 1, last);
        }
    }

    private @Nullable Run fit(int first, int last) {
        double span = time[last] - time[first];
        int[] nodes = {first, first + (last - first) / 4, last - (last - first) / 4, last};
        float[] path = new float[2 * Run.TERMS];
        interpolate(nodes, lon, path, 0);
        interpolate(nodes, lat, path, Run.TERMS);
        float cosine = (float) Tolerance.cosine(lat[(first + last) / 2]);
        double chord = Math.sqrt(Tolerance.squaredArc(lon[last] - lon[first], lat[last] - lat[first], cosine));
        double speed = Math.min(FASTEST, chord / span);
        double allowed = Math.pow(Tolerance.PLACE + LOOSEST * speed, 2);
        double perSpan = 1 / span;
        double worst = 0;
        boolean moves = false;
        for (int i = first; i <= last; i++) {
            double miss = Run.squaredMiss(path, cosine, (time[i] - time[first]) * perSpan, lon[i], lat[i]);
            if (!(miss <= allowed)) {
                return null;
            }
            worst = miss > worst ? miss : worst;
            moves |= lon[i] != lon[first] || lat[i] != lat[first];
        }
        if (moves && span > LONGEST_MOVING) {
            return null;
        }
        float reach = (float) (Tolerance.PLACE + (moves ? Math.sqrt(worst) + Tolerance.TIME * speed : 0));
        Run even = slotted(first, last, usualSteps(first, last), path, cosine, reach);
        return even != null ? even : slotted(first, last, Math.rint(span / finestStep), path, cosine, reach);
    }

    /** How many of the usual intervals the stretch spans. Counted gap by gap, so that rounded times do not add up. */
    private double usualSteps(int first, int last) {
        double early = gap(first + 1);
        double late = gap(last);
        double usual = Math.max(Math.min(early, late), Math.min(Math.max(early, late), gap((first + last) / 2)));
        double steps = 0;
        for (int i = first + 1; i <= last; i++) {
            if (gap(i) < 0.75 * usual && usual > 2 * Tolerance.TIME) {
                // The usual interval is a multiple of the true one.
                return 0;
            }
            steps += gap(i) < 1.5 * usual ? 1 : Math.rint(gap(i) / usual);
        }
        return steps;
    }

    private @Nullable Run slotted(int first, int last, double steps, float[] path, float cosine, float reach) {
        if (steps < 1 || steps > (double) SPARSEST * (last - first)) {
            return null;
        }
        double step = (time[last] - time[first]) / steps;
        // Between wide slots may lie heights that were thinned out, a second from those kept. None must seem held.
        double allowed = step > 2 * Tolerance.TIME ? 0.9 - Tolerance.TIME : Tolerance.time(step);
        BitSet gaps = new BitSet(0);
        int next = 0;
        for (int i = first; i <= last; i++) {
            double elapsed = time[i] - time[first];
            int slot = (int) Math.round(elapsed / step);
            if (Math.abs(elapsed - slot * step) > allowed) {
                return null;
            }
            if (slot > next) {
                gaps.set(next, slot);
            }
            next = slot + 1;
        }
        return new Run(time[first], step, next, gaps.isEmpty() ? null : gaps, path, cosine, reach);
    }

    /** The cubic through four heights' coordinates, by Newton's divided differences, unwrapped at the antimeridian. */
    private void interpolate(int[] nodes, double[] coordinate, float[] path, int offset) {
        double[] u = new double[Run.TERMS];
        double[] terms = new double[Run.TERMS];
        terms[0] = coordinate[nodes[0]];
        for (int k = 1; k < Run.TERMS; k++) {
            u[k] = (time[nodes[k]] - time[nodes[0]]) / (time[nodes[Run.TERMS - 1]] - time[nodes[0]]);
            terms[k] = terms[k - 1] + Angles.wrap180(coordinate[nodes[k]] - coordinate[nodes[k - 1]]);
        }
        for (int order = 1; order < Run.TERMS; order++) {
            for (int k = Run.TERMS - 1; k >= order; k--) {
                terms[k] = (terms[k] - terms[k - 1]) / (u[k] - u[k - order]);
            }
        }
        for (int node = Run.TERMS - 2; node >= 0; node--) {
            for (int k = node; k < Run.TERMS - 1; k++) {
                terms[k] -= u[node] * terms[k + 1];
            }
        }
        for (int k = 0; k < Run.TERMS; k++) {
            path[offset + k] = (float) terms[k];
        }
    }
}
