package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * Finds jumps of a clock by three hours to two days. They spoil the tide that the {@link DailyLags} are measured against,
 * or hide in it: M2 all but repeats after half a day, so the lags show 12 hours as 25 minutes, and a day as 50.
 *
 * <p>The suspects are the {@link TideFlips} and the jumps that the lags show. The weeks around each are fitted with
 * a stiff tide, once for each size of jump. A size holds when it leaves far less than no jump does, and clearly less
 * than the small jump that delays M2 as much.
 */
final class GreatJumps {
    /** The hours between UTC and the furthest zone. */
    private static final int ZONES = 14;

    /** The zones that are half an hour off the others, and wrong dates. */
    private static final List<Double> OTHER_HOURS = List.of(3.5, 4.5, 5.5, 6.5, 9.5, 10.5, 24.0, 48.0);

    /** {@link ClockJumps} measures lesser jumps, and to the minute. */
    private static final double SMALLEST = 2.75 * Times.HOUR;

    private static final double TIDE = 360 / Constituent.named("M2").speed() * Times.HOUR;

    /** The heights that are fitted on each side, and the least that may be. */
    private static final double SIDE = 30 * Times.DAY;

    private static final double SHORTEST_SIDE = 3 * Times.DAY;

    /** How far from its suspect a jump may be, and how far it usually is. */
    private static final double REACH = 12 * Times.DAY;

    private static final double DOUBT = 2 * Times.DAY;

    /** The same, once it has been timed. */
    private static final double MARGIN = 6 * Times.HOUR;

    /** The share that a jump may leave of the misfit without it, and of that with a small jump in its place. */
    private static final double OF_NONE = 0.7;

    private static final double OF_SMALL = 0.95;

    /**
     * A clock that jumps leaves a gap as long as the jump: the times that it skips, or those that it repeats, whose rows
     * conflict. With that to vouch for it, a jump may leave this much of a rival's misfit.
     */
    private static final double AT_GAP = 1.1;

    /** The share of the heights' own roughness that a jump may leave. With more, a river or the weather rules them. */
    private static final double OF_HEIGHTS = 0.3;

    /** A misfit counts so much more for a zone than for half days, the commoner mistake, and again for half an hour. */
    private static final double RARER = 1.08;

    /** Seconds by which the small jumps that are tried differ. */
    private static final double SPACING = 8 * 60;

    private final Gauge window;
    private final Tide.Fitter fitter;

    private GreatJumps(Gauge window, Tide.Fitter fitter) {
        this.window = window;
        this.fitter = fitter;
    }

    /** The jumps, in order of time. {@code seen} are those that the daily lags show. */
    static List<Shift> find(Gauge gauge, List<Shift> seen, Tide.Fitter fitter) {
        List<Shift> flips = confirm(gauge, TideFlips.find(gauge), fitter);
        Gauge righted = gauge.retimed(flips, 0);
        List<Double> retimed = seen.stream()
                .filter(jump ->
                        flips.stream().allMatch(flip -> Math.abs(time(gauge, flip) - time(gauge, jump)) > REACH))
                .map(jump -> time(righted, jump))
                .toList();
        return Stream.concat(flips.stream(), confirm(righted, retimed, fitter).stream())
                .sorted(Comparator.comparingInt(Shift::row))
                .toList();
    }

    /** That of the first height after a jump, or of the last height. */
    private static double time(Gauge gauge, Shift jump) {
        return gauge.time()[Math.min(gauge.size() - 1, gauge.indexOfRow(jump.row()))];
    }

    /** Tries suspects, given in order of time, each on the heights between its neighbours. */
    private static List<Shift> confirm(Gauge gauge, List<Double> suspects, Tide.Fitter fitter) {
        List<Shift> jumps = new ArrayList<>();
        for (int k = 0; k < suspects.size(); k++) {
            double time = suspects.get(k);
            int at = gauge.indexAt(time);
            double from = Math.max(
                    gauge.time()[Math.max(0, at - 1)] - SIDE,
                    k == 0 ? Double.NEGATIVE_INFINITY : suspects.get(k - 1) + DOUBT);
            double to = Math.min(
                    time + SIDE, k == suspects.size() - 1 ? Double.POSITIVE_INFINITY : suspects.get(k + 1) - DOUBT);
            Gauge near = gauge.slice(Math.min(at, gauge.indexAt(from)), Math.max(at, gauge.indexAt(to)));
            new GreatJumps(near.hourly(), fitter)
                    .confirm(time)
                    .map(trial -> new Shift(edge(near, trial), trial.size))
                    .ifPresent(jumps::add);
        }
        return jumps;
    }

    private Optional<Trial> confirm(double suspect) {
        double unfitted = Detided.of(window, (times, derivative) -> new double[times.length])
                .roughness();
        return best(suspect, DOUBT, sizes().filter(size -> Math.abs(size) > SMALLEST))
                .map(rough -> window.time()[window.indexOfRow(edge(window, rough))])
                .flatMap(time -> best(time, MARGIN, sizes()))
                .map(trial -> atGap(trial).orElse(trial))
                .filter(trial ->
                        Math.abs(trial.size) > SMALLEST && trial.misfit * window.size() < OF_HEIGHTS * unfitted)
                .filter(trial -> beats(trial, OF_NONE, DoubleStream.of(0)))
                .filter(this::beatsSmallJumps);
    }

    private boolean beatsSmallJumps(Trial trial) {
        double small = Math.IEEEremainder(trial.size, TIDE);
        return Math.abs(small) > SMALLEST
                || beats(
                        trial,
                        trial.atGap ? AT_GAP : OF_SMALL,
                        DoubleStream.of(-2, -1, 0, 1, 2).map(step -> small + step * SPACING));
    }

    private Optional<Trial> atGap(Trial trial) {
        return gap(trial)
                .flatMap(index -> best(window.time()[index], MARGIN, DoubleStream.of(trial.size)))
                .filter(moved -> moved.misfit < AT_GAP * trial.misfit)
                .map(moved -> new Trial(moved.time, moved.size, moved.tide, moved.misfit, true));
    }

    /** The index after the nearest gap that is as long as the jump. */
    private Optional<Integer> gap(Trial trial) {
        double[] time = window.time();
        double longest = Math.abs(trial.size) + Times.HOUR + 1.5 * window.step();
        return IntStream.range(Math.max(1, window.indexAt(trial.time - REACH)), window.indexAt(trial.time + REACH))
                .filter(i -> time[i] - time[i - 1] > Math.abs(trial.size) && time[i] - time[i - 1] < longest)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(time[i] - trial.time)));
    }

    private static DoubleStream sizes() {
        return Stream.concat(IntStream.rangeClosed(0, ZONES).asDoubleStream().boxed(), OTHER_HOURS.stream())
                .flatMapToDouble(hours -> DoubleStream.of(hours * Times.HOUR, -hours * Times.HOUR));
    }

    /** The rivals go without the heights that the jump makes overlap, so that a storm among those counts for neither. */
    private boolean beats(Trial trial, double share, DoubleStream rivals) {
        int from = window.indexAt(trial.time - MARGIN);
        int to =
                Math.max(window.indexAt(trial.time + MARGIN), window.indexAt(window.time()[from - 1] + trial.size + 1));
        return best(trial.time, from, to, rivals)
                .filter(rival -> trial.misfit < share * rival.misfit)
                .isPresent();
    }

    /** The size that fits best, without the heights within {@code margin} of the jump. Empty if a side is too short. */
    private Optional<Trial> best(double time, double margin, DoubleStream sizes) {
        return best(time, window.indexAt(time - margin), window.indexAt(time + margin), sizes);
    }

    private Optional<Trial> best(double time, int from, int to, DoubleStream sizes) {
        if (from == 0 || to == window.size() || Math.min(from, window.size() - to) * window.step() < SHORTEST_SIDE) {
            return Optional.empty();
        }
        return sizes.boxed()
                .flatMap(size -> trial(time, from, to, size).stream())
                .min(Comparator.comparingDouble(trial -> trial.misfit * rarity(trial.size)));
    }

    private static double rarity(double size) {
        return size % (Times.DAY / 2) == 0 ? 1 : size % Times.HOUR == 0 ? RARER : RARER * RARER;
    }

    private Optional<Trial> trial(double time, int from, int to, double size) {
        BitSet doubtful = window.rows(from, to);
        Gauge corrected = window.without(doubtful).retimed(List.of(new Shift(window.row()[to], size)), 0);
        return fitter.fitStiffly(corrected, true)
                .map(tide ->
                        new Trial(time, size, tide, Detided.of(corrected, tide).roughness() / corrected.size(), false));
    }

    /** The first row after the jump. */
    private static int edge(Gauge gauge, Trial trial) {
        int at = gauge.indexAt(trial.time);
        if (trial.atGap) {
            return gauge.row()[at];
        }
        Gauge near = gauge.slice(
                Math.min(at - 1, gauge.indexAt(trial.time - REACH)),
                Math.max(at + 1, gauge.indexAt(trial.time + REACH)));
        return near.row()[new JumpTiming(trial.tide, false).edge(near, 0, trial.size)];
    }

    /** A jump of a size at a time, the tide of the heights without it, and their mean {@link Detided#roughness}. */
    private record Trial(double time, double size, Tide tide, double misfit, boolean atGap) {}
}
