package org.cotidal.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * Cuts heights into crossings of a cell, and hands them on sorted by cell. The sums of all cells are far larger than
 * any cache, so holding back many cycles and visiting each cell once for all of them is several times faster. An
 * instance serves one thread.
 */
final class Crossings {
    /** Longer than a satellite takes to cross a cell, and shorter than a gauge's sampling interval. */
    private static final double LONGEST_SECONDS = 25;

    /** The standard error of a height of unit weight, and of one that states none. */
    private static final double UNIT_SIGMA = DefaultErrors.HEIGHT_IN_CELLS;

    /** Where a crossing's size, its time and the number of its mission stand, from its start. */
    private static final int SIZE = 0;

    private static final int TIME = 1;
    private static final int MISSION = 2;

    /** Where its first height stands. */
    private static final int HEAD = 3;

    /** What all threads together may hold, if that is under a sixteenth of the heap: four million heights. */
    private static final long MOST_BYTES = 128L << 20;

    private static final int LONGEST = HEAD + Overflight.STRIDE * Overflight.MOST_HEIGHTS;

    private final Lattice cells;
    private final Box box;
    private final @Nullable Field reference;
    private final Overflight overflight;
    private final BiConsumer<String, Overflight> action;
    private final int capacity;
    private final List<String> missions = new ArrayList<>();

    /**
     * The crossings, end to end up to {@code used}. Only the last is still growing, and it has room to reach its longest.
     *
     * <pre>
     * | size time mission | x y height weight | x y height weight | ... | size time mission | ...
     * </pre>
     */
    private double[] held = new double[2 * LONGEST];

    private int used;

    /** For each of the {@code count} crossings, its cell in the high half and its start in the low half. */
    private long[] keys = new long[LONGEST];

    private int count;

    /** Takes the heights inside a box, less a reference surface, and gives each crossing and its mission to an action. */
    Crossings(CellTable table, Box box, @Nullable Field reference, BiConsumer<String, Overflight> action) {
        cells = table.lattice();
        this.box = box;
        this.reference = reference;
        this.action = action;
        overflight = new Overflight(table.waves());
        long bytes = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16) / Workers.threads();
        capacity = (int) Math.max(held.length, bytes / Double.BYTES);
    }

    void add(HeightBatch batch) {
        if (!missions.contains(batch.group())) {
            missions.add(batch.group());
        }
        int mission = missions.indexOf(batch.group());
        double[] sigma = batch.sigma();
        int head = -1;
        int current = -1;
        double start = 0;
        for (int i = 0; i < batch.size(); i++) {
            double lon = batch.lon()[i];
            double lat = batch.lat()[i];
            if (!box.contains(lon, lat)) {
                continue;
            }
            double x = (lon + 180) / cells.lonStep();
            double y = (lat + 90) / cells.latStep();
            int column = Math.min((int) x, cells.columns() - 1);
            int row = Math.min((int) y, cells.rows() - 1);
            double time = batch.time()[i];
            int cell = row * cells.columns() + column;
            if (cell != current
                    || Math.abs(time - start) > LONGEST_SECONDS
                    || held[head + SIZE] == Overflight.MOST_HEIGHTS) {
                head = open(cell, mission);
                current = cell;
                start = time;
            }
            held[head + SIZE]++;
            held[head + TIME] = (start + time) / 2;
            held[used++] = 2 * (x - column) - 1;
            held[used++] = 2 * (y - row) - 1;
            held[used++] = batch.height()[i] - (reference == null ? 0 : reference.smoothAt(lon, lat));
            held[used++] = sigma == null ? 1 : UNIT_SIGMA * UNIT_SIGMA / (sigma[i] * sigma[i]);
        }
    }

    /** Starts a crossing, with room for the longest, and returns where it is held. */
    private int open(int cell, int mission) {
        if (used + LONGEST > held.length && held.length < capacity) {
            held = Arrays.copyOf(held, Math.min(capacity, 4 * held.length));
        }
        if (used + LONGEST > held.length) {
            flush();
        }
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
        }
        int head = used;
        keys[count++] = (long) cell << Integer.SIZE | head;
        held[head + SIZE] = 0;
        held[head + MISSION] = mission;
        used += HEAD;
        return head;
    }

    /** Hands on all that is held. */
    void flush() {
        Arrays.sort(keys, 0, count);
        for (int k = 0; k < count; k++) {
            int head = (int) keys[k];
            overflight.set(
                    (int) (keys[k] >> Integer.SIZE), held[head + TIME], held, head + HEAD, (int) held[head + SIZE]);
            action.accept(missions.get((int) held[head + MISSION]), overflight);
        }
        used = 0;
        count = 0;
    }
}
