package org.cotidal.engine.internal.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Which water lies at each place of a box: a linear quadtree (I. Gargantini, Comm. ACM 25, 905-910, 1982), kept as runs
 * of {@link Squares} keys. Its size goes with the length of the coast, not with the area.
 *
 * @param starts the first key of each run, rising from zero
 * @param waters the number of each run's water, or {@link #LAND} or {@link #OTHER_SEA}
 */
record WaterMap(Squares squares, long[] starts, int[] waters) {
    static final int LAND = -1;

    /** Water that is no part of the mesh, and all that lies outside the box. */
    static final int OTHER_SEA = -2;

    /** The squares that {@link #nearest} opens before it gives up. No search near a coast needs a hundredth of them. */
    private static final int MOST_OPENED = 200_000;

    /** A place in a water, some metres from the one that was asked for. */
    record Spot(double x, double y, int water, double distance) {}

    private record Candidate(int x, int y, int size, double distance) {}

    int at(double x, double y) {
        long key = x >= 0 || squares.wraps() ? squares.key((int) Math.floor(x), (int) Math.floor(y)) : -1;
        return key < 0 || Double.isNaN(x + y) ? OTHER_SEA : waters[run(key)];
    }

    /** The run that holds a key. */
    int run(long key) {
        int found = Arrays.binarySearch(starts, key);
        return found >= 0 ? found : -found - 2;
    }

    /** The run that holds a whole square; -1 if none does. */
    int runOver(int x, int y, int size) {
        long key = squares.key(x, y);
        int run = run(key);
        return run + 1 == starts.length || starts[run + 1] >= key + (long) size * size ? run : -1;
    }

    /** The nearest place within some metres, in a straight line, whose water is among those wanted. */
    Optional<Spot> nearest(double x, double y, double reach, IntPredicate wanted) {
        double eastStep = squares.eastStep(Math.max(0, Math.min(squares.height(), y)));
        PriorityQueue<Candidate> queue = new PriorityQueue<>(Comparator.comparingDouble(Candidate::distance));
        double wide = reach / eastStep;
        double high = reach / squares.northStep();
        int size = (int) Math.min(Squares.ROOT, 2 * Long.highestOneBit((long) Math.max(wide, high) + 1));
        double west = Math.max(x - wide, squares.wraps() ? x - squares.width() / 2.0 : 0);
        double east = Math.min(x + wide, (squares.wraps() ? x + squares.width() / 2.0 : squares.width() - 1));
        for (int j = (int) Math.max(0, y - high) & -size; j <= Math.min(squares.height() - 1, y + high); j += size) {
            for (int i = (int) Math.floor(west) & -size; i <= east; i += size) {
                queue.add(candidate(i, j, size, x, y, eastStep));
            }
        }
        for (int opened = 0;
                opened < MOST_OPENED && !queue.isEmpty() && queue.element().distance() <= reach;
                opened++) {
            Candidate next = queue.remove();
            int run = runOver(next.x(), next.y(), next.size());
            if (run >= 0 && waters[run] >= 0 && wanted.test(waters[run])) {
                return Optional.of(new Spot(
                        Math.max(next.x() + 0.5, Math.min(next.x() + next.size() - 0.5, x)),
                        Math.max(next.y() + 0.5, Math.min(next.y() + next.size() - 0.5, y)),
                        waters[run],
                        next.distance()));
            }
            int half = next.size() / 2;
            for (int k = 0; run < 0 && k < 4; k++) {
                queue.add(candidate(next.x() + k % 2 * half, next.y() + k / 2 * half, half, x, y, eastStep));
            }
        }
        return Optional.empty();
    }

    private Candidate candidate(int west, int south, int size, double x, double y, double eastStep) {
        double east = Math.max(0, Math.max(west - x, x - west - size)) * eastStep;
        double north = Math.max(0, Math.max(south - y, y - south - size)) * squares.northStep();
        return new Candidate(west, south, size, Math.sqrt(east * east + north * north));
    }

    /** The same map with other numbers for its waters. */
    WaterMap renumbered(IntUnaryOperator numbers) {
        Builder map = new Builder(squares);
        for (int run = 0; run < starts.length; run++) {
            map.add(starts[run], waters[run] < 0 ? waters[run] : numbers.applyAsInt(waters[run]));
        }
        return map.build();
    }

    /** Takes rising keys, and makes one run of those that have the same water. */
    static final class Builder {
        private final Squares squares;
        private long[] starts = new long[1024];
        private int[] waters = new int[starts.length];
        private int count;

        Builder(Squares squares) {
            this.squares = squares;
        }

        void add(long start, int water) {
            if (count > 0 && waters[count - 1] == water) {
                return;
            }
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                waters = Arrays.copyOf(waters, 2 * count);
            }
            starts[count] = start;
            waters[count++] = water;
        }

        WaterMap build() {
            return new WaterMap(squares, Arrays.copyOf(starts, count), Arrays.copyOf(waters, count));
        }
    }
}
