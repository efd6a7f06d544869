package org.cotidal.engine.internal.currentmeter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.jspecify.annotations.Nullable;

/**
 * A record as one current at each time: that of one bin, or the mean over the depth that the bins span.
 *
 * <p>Bins come and go with the tide itself, so a plain mean of those present would turn the shear into a false tide.
 * The span is therefore fixed, by the bins that have at least half as many readings as the fullest. Each bin stands for
 * the water that is nearer to it than to any other present, and a time with under half of them is left out.
 */
final class Profiles {
    /** Metres a second: closer readings at one time are the same one, written twice. */
    private static final double SAME = 1e-6;

    /** With more of its readings contradicted than this, a bin is not one series with a few faults. */
    private static final double MOST_CLASHES = 0.2;

    private final DropCounts dropped;
    private final double[] times;

    /** The series, in order of time, and every bin of the record. */
    record Series(double[] time, double[] east, double[] north, List<CurrentReport.Bin> bins) {}

    /** A bin at every time of the record; NaN where it has no reading. */
    private record Level(double key, double depth, double[] east, double[] north, int count) {}

    private Profiles(double[] times, DropCounts dropped) {
        this.times = times;
        this.dropped = dropped;
    }

    /** The series of a bin, or of the mean if that is null, at the times {@code wanted}. */
    static Series of(CurrentRecord record, @Nullable Double bin, DoublePredicate wanted, DropCounts dropped) {
        double[] all = record.bins.values().stream()
                .flatMapToDouble(level -> Arrays.stream(level.time, 0, level.size))
                .filter(wanted)
                .sorted()
                .toArray();
        double[] times = IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] > all[i - 1])
                .mapToDouble(i -> all[i])
                .toArray();
        if (times.length == 0) {
            throw new InputException(
                    record.bins.isEmpty()
                            ? "There are no valid readings; dropped: " + record.reading.dropped() + "."
                            : "No reading lies within the `start` and `end` given, and outside `exclude`.");
        }
        Limit.checkMemory(2.0 * Double.BYTES * times.length * record.bins.size(), "A profiler's record of this length");
        return new Profiles(times, dropped).series(record.bins, bin);
    }

    private Series series(Map<Double, CurrentRecord.Bin> bins, @Nullable Double bin) {
        List<Level> levels = new ArrayList<>();
        bins.forEach((key, readings) -> levels.add(level(key, readings)));
        int fullest = levels.stream().mapToInt(Level::count).max().orElseThrow();
        List<Level> used = levels.stream()
                .filter(level -> bin == null ? 2 * level.count >= fullest : level.key == bin)
                .toList();
        if (used.isEmpty()) {
            throw new InputException("bin: there are readings only in the bins "
                    + bins.keySet().stream()
                            .map(key ->
                                    BigDecimal.valueOf(key).stripTrailingZeros().toPlainString())
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        List<CurrentReport.Bin> listed = new ArrayList<>();
        for (Level level : levels) {
            boolean isUsed = used.contains(level);
            listed.add(new CurrentReport.Bin(level.key, Decimals.round(level.depth, 2), level.count, isUsed));
            dropped.add(bin == null ? DropCause.RARE_BIN : DropCause.NOT_SELECTED, isUsed ? 0 : level.count);
        }
        return mean(used, listed);
    }

    private Level level(double key, CurrentRecord.Bin bin) {
        double[] east = new double[times.length];
        double[] north = new double[times.length];
        int[] copies = new int[times.length];
        Arrays.fill(east, Double.NaN);
        for (int i = 0, at = -1; i < bin.size; i++) {
            boolean next = at >= -1 && at + 1 < times.length && times[at + 1] == bin.time[i];
            at = next ? at + 1 : Arrays.binarySearch(times, bin.time[i]);
            if (at < 0) {
                dropped.add(DropCause.NOT_SELECTED, 1);
            } else if (copies[at]++ == 0) {
                east[at] = bin.east[i];
                north[at] = bin.north[i];
            } else if (Math.hypot(east[at] - bin.east[i], north[at] - bin.north[i]) > SAME) {
                east[at] = Double.NaN;
            }
        }
        int count = 0;
        int clashes = 0;
        for (int at = 0; at < times.length; at++) {
            boolean valid = !Double.isNaN(east[at]);
            count += valid ? 1 : 0;
            clashes += !valid && copies[at] > 0 ? 1 : 0;
            dropped.add(valid ? DropCause.REPEATED : DropCause.CONFLICTING, valid ? copies[at] - 1 : copies[at]);
        }
        if (clashes > MOST_CLASHES * times.length) {
            throw new InputException(
                    "Many rows share a time and differ in their current. If they are a profiler's, name"
                            + " the column of its bins as binColumn; if several meters', choose one file, or its rows with `keep`. Or the times"
                            + " may lack their hours, minutes or AM and PM.");
        }
        return new Level(key, bin.depth(), east, north, count);
    }

    private Series mean(List<Level> used, List<CurrentReport.Bin> listed) {
        boolean sounded = used.stream().noneMatch(level -> Double.isNaN(level.depth))
                && used.stream().map(Level::depth).distinct().count() == used.size();
        List<Level> levels = sounded
                ? used.stream().sorted(Comparator.comparingDouble(Level::depth)).toList()
                : used;
        double[] z = levels.stream()
                .mapToDouble(level -> sounded ? level.depth : level.key)
                .toArray();
        int last = z.length - 1;
        double top = last == 0 ? 0 : Math.max(sounded ? 0 : Double.NEGATIVE_INFINITY, z[0] - (z[1] - z[0]) / 2);
        double bottom = last == 0 ? 1 : z[last] + (z[last] - z[last - 1]) / 2;
        double[][] series = new double[3][times.length];
        int[] present = new int[z.length];
        int size = 0;
        for (int at = 0; at < times.length; at++) {
            int count = 0;
            for (int k = 0; k <= last; k++) {
                if (!Double.isNaN(levels.get(k).east[at])) {
                    present[count++] = k;
                }
            }
            if (2 * count < z.length) {
                dropped.add(DropCause.THIN_PROFILE, count);
                continue;
            }
            double above = top;
            for (int j = 0; j < count; j++) {
                double below = j + 1 < count ? (z[present[j]] + z[present[j + 1]]) / 2 : bottom;
                double share = (below - above) / (bottom - top);
                series[1][size] += share * levels.get(present[j]).east[at];
                series[2][size] += share * levels.get(present[j]).north[at];
                above = below;
            }
            series[0][size++] = times[at];
        }
        return new Series(
                Arrays.copyOf(series[0], size), Arrays.copyOf(series[1], size), Arrays.copyOf(series[2], size), listed);
    }
}
