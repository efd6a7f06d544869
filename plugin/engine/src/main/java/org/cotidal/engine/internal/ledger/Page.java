package org.cotidal.engine.internal.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.Archive;

/**
 * What was measured in about an hour: the moving runs that reach into it, and the stray heights that are in no run. A
 * stray is one number, which sorts by latitude:
 *
 * <pre>
 * | 21 bits: latitude + 90 | 22 bits: longitude + 180 | 20 bits: time since a second before the page |
 *          in ten-thousandths of a degree                          in 128ths of a second
 * </pre>
 */
final class Page {
    private static final double SECONDS = 4096;
    private static final double PER_DEGREE = 1e4;
    private static final double PER_SECOND = 128;
    private static final int TIME_BITS = 20;
    private static final int LON_BITS = 22;
    private static final int LAT_SHIFT = TIME_BITS + LON_BITS;
    private static final long[] NONE = {};

    private final double origin;
    private final List<Run> runs = new ArrayList<>();
    private long[] strays = NONE;
    private int count;
    private boolean sorted = true;

    Page(long number) {
        origin = number * SECONDS - 1;
    }

    static long numberAt(double time) {
        return (long) Math.floor(time / SECONDS);
    }

    void add(Run run) {
        runs.add(run);
    }

    void add(double time, double lon, double lat) {
        if (count == strays.length) {
            strays = Arrays.copyOf(strays, count + count / 2 + 2);
        }
        strays[count++] = Math.round((lat + 90) * PER_DEGREE) << LAT_SHIFT
                | Math.round((lon + 180) * PER_DEGREE) << TIME_BITS
                | Math.round((time - origin) * PER_SECOND);
        sorted = false;
    }

    boolean holds(double time, double lon, double lat) {
        for (Run run : runs) {
            if (time >= run.start() - Tolerance.TIME && run.holds(time, lon, lat)) {
                return true;
            }
        }
        return count > 0 && holdsStray(time, lon, lat);
    }

    private boolean holdsStray(double time, double lon, double lat) {
        if (!sorted) {
            Arrays.sort(strays, 0, count);
            sorted = true;
        }
        long south = (long) Math.floor((lat + 90 - Tolerance.PLACE) * PER_DEGREE);
        long north = (long) Math.ceil((lat + 90 + Tolerance.PLACE) * PER_DEGREE);
        // Just below the row, where no stray can be: no time fills its bits.
        int first = -Arrays.binarySearch(strays, 0, count, (south << LAT_SHIFT) - 1) - 1;
        for (int i = first; i < count && strays[i] >> LAT_SHIFT <= north; i++) {
            long stray = strays[i];
            if (Math.abs(origin + (double) (stray & ((1L << TIME_BITS) - 1)) / PER_SECOND - time) <= Tolerance.TIME) {
                double east = (double) (stray >> TIME_BITS & ((1L << LON_BITS) - 1)) / PER_DEGREE - 180 - lon;
                double up = (double) (stray >> LAT_SHIFT) / PER_DEGREE - 90 - lat;
                if (Tolerance.squaredArc(east, up, Tolerance.cosine(lat)) <= Tolerance.PLACE * Tolerance.PLACE) {
                    return true;
                }
            }
        }
        return false;
    }

    int strayCount() {
        return count;
    }

    void writeStrays(Archive.Writer out) {
        out.count(count);
        Arrays.stream(strays, 0, count).forEach(out::count);
    }

    void readStrays(Archive.Reader in) {
        count = (int) in.count();
        strays = new long[count];
        Arrays.setAll(strays, i -> in.count());
        sorted = false;
    }
}
