package org.cotidal.engine.internal.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cotidal.engine.Archive;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Box;

/**
 * Remembers when and where each height of a fit was measured, so that none counts twice however the files are cut,
 * ordered, thinned or rounded.
 *
 * <p>Two heights are one if their times and places agree within the {@link Tolerance}, and they do not name different
 * missions. Their values are not compared, so a reprocessed height is the same height. Tracks and series are
 * kept as {@link Run}s, at one or two bits a height, and a track's place is then known to a few kilometres, which tells
 * satellites apart even in tandem. Any other height takes eight bytes. Thread-safe.
 */
public final class Ledger {
    /** Leaves the heap to the fit. Only heights in no order at all come near it. */
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 8;

    /** The group that every height is looked for in. Gauges' series go there, as agencies name one gauge differently. */
    private static final String UNNAMED = "";

    private final Map<String, HeightIndex> groups = new TreeMap<>();
    private long bytes;
    private boolean incomplete;

    /** Enters the heights of a batch that lie in a box, and returns the rows that were here already or repeat another. */
    public BitSet enter(HeightBatch batch, Box box) {
        BitSet held = new BitSet(0);
        int[] rows = ordered(batch, inside(batch, box), held);
        double step = RunCutter.finestStep(batch, rows);
        // Cutting is most of the work, and is done outside the lock on the guess that every height is new.
        RunCutter cutter = new RunCutter(batch, rows, step);
        synchronized (this) {
            int repeats = held.cardinality();
            for (HeightIndex index : candidates(batch.group())) {
                index.find(batch, rows, held);
            }
            if (held.cardinality() == repeats) {
                add(batch, rows, cutter);
            } else {
                int[] fresh = Arrays.stream(rows).filter(row -> !held.get(row)).toArray();
                add(batch, fresh, new RunCutter(batch, fresh, step));
            }
        }
        return held;
    }

    /** Whether some heights were not entered, for want of memory. */
    public synchronized boolean isIncomplete() {
        return incomplete;
    }

    /** About how much of the heap the ledger takes. */
    public synchronized long bytes() {
        return bytes;
    }

    private List<HeightIndex> candidates(String group) {
        if (group.isEmpty()) {
            return List.copyOf(groups.values());
        }
        List<HeightIndex> candidates = new ArrayList<>();
        for (String name : List.of(group, UNNAMED)) {
            HeightIndex index = groups.get(name);
            if (index != null) {
                candidates.add(index);
            }
        }
        return candidates;
    }

    private void add(HeightBatch batch, int[] rows, RunCutter cutter) {
        if (rows.length == 0) {
            return;
        }
        if (bytes > MOST_BYTES) {
            incomplete = true;
            return;
        }
        cutter.runs().forEach(run -> change(run.isFixed() ? UNNAMED : batch.group(), index -> index.add(run)));
        change(batch.group(), index -> cutter.strays()
                .map(place -> rows[place])
                .forEach(row -> index.addStray(batch.time()[row], batch.lon()[row], batch.lat()[row])));
    }

    private void change(String group, Consumer<HeightIndex> addition) {
        HeightIndex index = groups.computeIfAbsent(group, name -> new HeightIndex());
        bytes -= index.bytes();
        addition.accept(index);
        bytes += index.bytes();
    }

    private static int[] inside(HeightBatch batch, Box box) {
        int[] rows = new int[batch.size()];
        boolean everywhere = box.equals(Box.WORLD);
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            if (everywhere ? !Double.isNaN(batch.lat()[row]) : box.contains(batch.lon()[row], batch.lat()[row])) {
                rows[count++] = row;
            }
        }
        return count == rows.length ? rows : Arrays.copyOf(rows, count);
    }

    /** The rows by time, or gauge by gauge where most times occur at several places; less those set in {@code repeats}. */
    private static int[] ordered(HeightBatch batch, int[] rows, BitSet repeats) {
        double[] time = batch.time();
        int rising = 1;
        while (rising < rows.length && time[rows[rising]] > time[rows[rising - 1]]) {
            rising++;
        }
        if (rising >= rows.length) {
            return rows;
        }
        Comparator<Integer> byTime = Comparator.comparingDouble(row -> time[row]);
        Comparator<Integer> byPlace = Comparator.<Integer>comparingDouble(row -> batch.lon()[row])
                .thenComparingDouble(row -> batch.lat()[row]);
        int[] sorted = sort(rows, byTime.thenComparing(byPlace));
        int simultaneous = 0;
        for (int i = 1; i < sorted.length; i++) {
            if (time[sorted[i]] == time[sorted[i - 1]]) {
                if (byPlace.compare(sorted[i], sorted[i - 1]) == 0) {
                    repeats.set(sorted[i]);
                } else {
                    simultaneous++;
                }
            }
        }
        int[] distinct = Arrays.stream(sorted).filter(row -> !repeats.get(row)).toArray();
        return 3 * simultaneous > distinct.length ? sort(distinct, byPlace.thenComparing(byTime)) : distinct;
    }

    private static int[] sort(int[] rows, Comparator<Integer> order) {
        return Arrays.stream(rows).boxed().sorted(order).mapToInt(row -> row).toArray();
    }

    public synchronized void writeTo(Archive.Writer out) {
        out.count(incomplete ? 1 : 0);
        out.count(groups.size());
        groups.forEach((group, index) -> {
            out.text(group);
            index.writeTo(out);
        });
    }

    public static Ledger readFrom(Archive.Reader in) {
        Ledger ledger = new Ledger();
        ledger.incomplete = in.count() != 0;
        for (long left = in.count(); left > 0; left--) {
            String group = in.text();
            HeightIndex index = HeightIndex.readFrom(in);
            ledger.groups.put(group, index);
            ledger.bytes += index.bytes();
        }
        return ledger;
    }
}
