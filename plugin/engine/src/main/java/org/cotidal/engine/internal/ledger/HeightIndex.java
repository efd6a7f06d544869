package org.cotidal.engine.internal.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cotidal.engine.Archive;
import org.cotidal.engine.observation.HeightBatch;

/** The times and places of the heights of one mission, or of none that is named, for finding them again. Not thread-safe. */
final class HeightIndex {
    /** About the bytes of heap that a run takes, or a page or shelf with its entry in a map. */
    private static final int OBJECT_BYTES = 160;

    private final List<Run> runs = new ArrayList<>();
    private final Map<Long, Page> pages = new HashMap<>();
    private final Map<Shelf, List<Run>> fixed = new HashMap<>();
    private long strays;

    /** Where the runs of gauges are kept: by the tenth of a degree of latitude, and by the year. */
    private record Shelf(long band, long year) {
        static long bandAt(double lat) {
            return (long) Math.floor(10 * lat);
        }

        static long yearAt(double time) {
            return (long) Math.floor(time / (1 << 25));
        }
    }

    long bytes() {
        return OBJECT_BYTES * ((long) runs.size() + pages.size() + fixed.size()) + Long.BYTES * strays;
    }

    /** Sets in {@code held} those of a batch's rows that are here. */
    void find(HeightBatch batch, int[] rows, BitSet held) {
        long number = Long.MIN_VALUE;
        Page page = null;
        for (int row : rows) {
            double time = batch.time()[row];
            if (Page.numberAt(time) != number) {
                number = Page.numberAt(time);
                page = pages.get(number);
            }
            if ((page != null && page.holds(time, batch.lon()[row], batch.lat()[row]))
                    || (!fixed.isEmpty() && holdsFixed(time, batch.lon()[row], batch.lat()[row]))) {
                held.set(row);
            }
        }
    }

    private boolean holdsFixed(double time, double lon, double lat) {
        for (Run run : fixed.getOrDefault(new Shelf(Shelf.bandAt(lat), Shelf.yearAt(time)), List.of())) {
            if (run.holds(time, lon, lat)) {
                return true;
            }
        }
        return false;
    }

    /** Files a run wherever a copy of one of its heights could be looked for. */
    void add(Run run) {
        runs.add(run);
        double from = run.start() - Tolerance.TIME;
        double to = run.end() + Tolerance.TIME;
        if (!run.isFixed()) {
            for (long number = Page.numberAt(from); number <= Page.numberAt(to); number++) {
                pages.computeIfAbsent(number, Page::new).add(run);
            }
            return;
        }
        long lastBand = Shelf.bandAt(run.firstLatitude() + Tolerance.PLACE);
        for (long band = Shelf.bandAt(run.firstLatitude() - Tolerance.PLACE); band <= lastBand; band++) {
            for (long year = Shelf.yearAt(from); year <= Shelf.yearAt(to); year++) {
                fixed.computeIfAbsent(new Shelf(band, year), shelf -> new ArrayList<>())
                        .add(run);
            }
        }
    }

    void addStray(double time, double lon, double lat) {
        strays++;
        long last = Page.numberAt(time + Tolerance.TIME);
        for (long number = Page.numberAt(time - Tolerance.TIME); number <= last; number++) {
            pages.computeIfAbsent(number, Page::new).add(time, lon, lat);
        }
    }

    void writeTo(Archive.Writer out) {
        out.count(runs.size());
        runs.forEach(run -> run.writeTo(out));
        Map<Long, Page> withStrays = new TreeMap<>(pages);
        withStrays.values().removeIf(page -> page.strayCount() == 0);
        out.count(withStrays.size());
        withStrays.forEach((number, page) -> {
            out.count(number);
            page.writeStrays(out);
        });
    }

    static HeightIndex readFrom(Archive.Reader in) {
        HeightIndex index = new HeightIndex();
        for (long left = in.count(); left > 0; left--) {
            index.add(Run.readFrom(in));
        }
        for (long left = in.count(); left > 0; left--) {
            Page page = index.pages.computeIfAbsent(in.count(), Page::new);
            page.readStrays(in);
            index.strays += page.strayCount();
        }
        return index;
    }
}
