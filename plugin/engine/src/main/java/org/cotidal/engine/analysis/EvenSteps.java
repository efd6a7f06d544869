package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.astronomy.Times;

/**
 * Times that lie whole steps apart, with any gaps, cut into frames of equal length.
 *
 * @param length the steps in a frame, an even number
 * @param frames those that hold a time, in order
 * @param slot the step of its frame on which each time falls
 */
record EvenSteps(double step, int length, List<Frame> frames, int[] slot) {
    /** Seconds by which a time may miss its step. M2 turns by 1.4e-6 radians in that. */
    private static final double TOLERANCE = 0.01;

    /** A frame is short enough for M2's nodal correction to stay within 5e-5 of that at its centre. */
    private static final double LONGEST = 64 * Times.HOUR;

    private static final int MOST_STEPS = 256;

    /** With fewer times than this in the average frame, nothing is gained. */
    private static final int FEWEST_TIMES = 16;

    /** Empty unless every time lies a whole number of the shortest step after the first. */
    static Optional<EvenSteps> of(double[] times) {
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < times.length; i++) {
            shortest = Math.min(shortest, times[i] - times[i - 1]);
        }
        double step = Math.rint(shortest);
        int length = 2 * (int) (Math.min(MOST_STEPS, LONGEST / step) / 2);
        if (step < 1 || length < FEWEST_TIMES) {
            return Optional.empty();
        }
        List<Frame> frames = new ArrayList<>();
        int[] slot = new int[times.length];
        for (int first = 0, next = 0; first < times.length; first = next) {
            double opening = Math.floor(Math.rint((times[first] - times[0]) / step) / length) * length;
            double start = times[0] + opening * step;
            for (; next < times.length && times[next] < start + (length - 0.5) * step; next++) {
                slot[next] = (int) ((times[next] - start) / step + 0.5);
                if (Math.abs(times[next] - start - slot[next] * step) > TOLERANCE) {
                    return Optional.empty();
                }
            }
            frames.add(new Frame(first, next - first, start + (length - 1) * step / 2));
        }
        return frames.size() > times.length / FEWEST_TIMES
                ? Optional.empty()
                : Optional.of(new EvenSteps(step, length, frames, slot));
    }

    /** The {@code count} times from index {@code first}, in a frame whose middle is at the time {@code centre}. */
    record Frame(int first, int count, double centre) {}
}
