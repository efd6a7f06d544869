package org.cotidal.formats.observation.internal;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/** Takes one file's heights from its reader: checks them, counts what is dropped, and hands the rest on in batches. */
public final class Collector {
    /** Heights in a batch: few enough for its columns to stay in the processor's cache. */
    public static final int BATCH = 1 << 14;

    private static final double EARLIEST = Times.seconds(Instant.parse("1700-01-01T00:00:00Z"));
    private static final double LATEST = Times.seconds(Instant.parse("2200-01-01T00:00:00Z"));

    /** Degrees. A track may be unwrapped past 360. */
    private static final double EASTMOST = 539;

    private final Consumer<HeightBatch> sink;
    private final Progress progress;
    private final double highest;
    private final boolean alone;
    private final Optional<DoubleUnaryOperator> shift;
    private final DropCounts dropped = new DropCounts();
    private final Set<String> formats = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<Warning> coded = new LinkedHashSet<>();
    private long heights;

    /**
     * Starts a file.
     *
     * @param highest metres; a height further from zero is impossible
     * @param shift the metres to add at each latitude
     * @param alone whether the file is the only one
     */
    public Collector(
            Consumer<HeightBatch> sink,
            Progress progress,
            double highest,
            Optional<DoubleUnaryOperator> shift,
            boolean alone) {
        this.alone = alone;
        this.sink = sink;
        this.progress = progress;
        this.highest = highest;
        this.shift = shift;
    }

    public static boolean isPossibleTime(double seconds) {
        return seconds >= EARLIEST && seconds <= LATEST;
    }

    public static boolean isPossiblePlace(double lon, double lat) {
        return Math.abs(lat) <= 90 && lon >= -360 && lon <= EASTMOST;
    }

    public void format(String name) {
        formats.add(name);
    }

    /** For a file that gives no heights, which among others is only worth a warning. */
    public void refuseIfAlone(String sentence) {
        if (alone) {
            throw new InputException(sentence);
        }
        warn(sentence);
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /** For what casts doubt on constants made from these heights. */
    public void warn(Warning.Code code, String sentence) {
        warn(sentence);
        coded.add(new Warning(code, sentence));
    }

    public void warn(Warning doubt) {
        warn(doubt.code(), doubt.message());
    }

    /** Says that times were turned to UTC, if they were. */
    public void zone(ZoneId zone) {
        if (!zone.equals(ZoneOffset.UTC)) {
            warn("Times were at " + Zones.describe(zone) + " and were converted to UTC, to which all phases refer.");
        }
    }

    /** Says how the heights were made. */
    public void explain(Recipe recipe) {
        recipe.formula().ifPresent(formula -> warn("Heights are " + formula + "."));
        recipe.notes().forEach(this::warn);
        if (recipe.tide() == TideKind.GEOCENTRIC) {
            warn("The tide is geocentric: it includes the load tide, which gauges do not see.");
        }
    }

    public void drop(DropCause cause, long count) {
        dropped.add(cause, count);
    }

    /**
     * Takes over the arrays of {@code raw}. A height of NaN has been counted by the reader, and is passed over.
     *
     * @param placed whether the heights should have positions
     */
    public void accept(HeightBatch raw, boolean placed) {
        progress.checkCancelled();
        double[] time = raw.time();
        double[] height = raw.height();
        screen(height, -highest, highest, height, DropCause.IMPOSSIBLE_HEIGHT);
        screen(time, EARLIEST, LATEST, height, DropCause.BAD_TIME);
        if (placed) {
            int unplaced = screen(raw.lat(), -90, 90, height, DropCause.BAD_POSITION)
                    + screen(raw.lon(), -360, EASTMOST, height, DropCause.BAD_POSITION);
            if (unplaced > 0 && !raw.group().isEmpty() && Recipe.countMissing(height) == height.length) {
                warn("Heights of " + raw.group() + " were left out, as they lack a longitude or a latitude.");
            }
        }
        if (raw.sigma() != null) {
            screen(raw.sigma(), Double.MIN_NORMAL, highest, height, DropCause.MISSING_SIGMA);
        }
        wrap(raw.lon());
        int kept = time.length - Recipe.countMissing(height);
        HeightBatch valid = kept == time.length
                ? raw
                : raw.select(
                        raw.group(),
                        IntStream.range(0, time.length)
                                .filter(i -> !Double.isNaN(height[i]))
                                .toArray());
        shift.ifPresent(
                metres -> Arrays.setAll(valid.height(), i -> valid.height()[i] + metres.applyAsDouble(valid.lat()[i])));
        heights += kept;
        if (kept > 0) {
            sink.accept(valid);
        }
    }

    /** The same for heights of several missions or gauges, which leave in a batch each. */
    public void accept(HeightBatch raw, boolean placed, IntFunction<String> groups) {
        Map<String, IntStream.Builder> members = new LinkedHashMap<>();
        for (int i = 0; i < raw.size(); i++) {
            members.computeIfAbsent(groups.apply(i), group -> IntStream.builder())
                    .add(i);
        }
        members.forEach((group, rows) ->
                accept(Missions.weighted(raw.select(group, rows.build().toArray())), placed));
    }

    /** Drops the heights whose {@code values} lie outside a range, or are NaN, and counts them. */
    private int screen(double[] values, double least, double greatest, double[] heights, DropCause cause) {
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] >= least && values[i] <= greatest) && !Double.isNaN(heights[i])) {
                heights[i] = Double.NaN;
                count++;
            }
        }
        drop(cause, count);
        return count;
    }

    /** Half of a track is east of 180, and needs no division to be brought back. */
    private static void wrap(double[] lon) {
        for (int i = 0; i < lon.length; i++) {
            if (lon[i] >= 180) {
                lon[i] -= 360;
            } else if (lon[i] < -180) {
                lon[i] = Angles.wrap180(lon[i]);
            }
        }
    }

    /** Pass numbers; null when none is stated, and 0 for the odd one that is not. */
    public static int @Nullable [] passes(double[] numbers) {
        int[] passes = new int[numbers.length];
        int any = 0;
        for (int i = 0; i < passes.length; i++) {
            passes[i] = (int) numbers[i];
            any |= passes[i];
        }
        return any == 0 ? null : passes;
    }

    public static double[] filled(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }

    public ReadSummary summary() {
        return new ReadSummary(
                heights, dropped.byLabel(), List.copyOf(formats), List.copyOf(warnings), List.copyOf(coded));
    }
}
