package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.Series.Quantity;
import org.cotidal.engine.internal.quality.Series.Verdict;
import org.cotidal.engine.internal.quality.SplitFit.Dated;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Sizes and dates one suspected change of gain or lag, from the weeks around it.
 *
 * <p>The days only say where to look. A great change spoils the tide that they are measured against, or hides in it: M2
 * all but repeats after half a day, so they show 12 hours as 25 minutes. So the change is sought by a {@link SplitFit},
 * over every date and size; dated to a height; and taken out. It holds if it makes that fit better, and if the days then
 * pass the {@link Series}' test.
 */
final class Window {
    private static final double HALF_HOUR = Times.HOUR / 2;

    /** Up to this, a quarter of M2's period, a jump may be of any size. */
    private static final double SMALL = 3 * Times.HOUR;

    /** Greater ones are the hours between zones, and wrong dates. */
    private static final double[] GREAT = DoubleStream.concat(
                    IntStream.rangeClosed(4, 14).asDoubleStream(),
                    DoubleStream.of(3.5, 4.5, 5.5, 6.5, 9.5, 10.5, 24, 48))
            .flatMap(hours -> DoubleStream.of(hours * Times.HOUR, -hours * Times.HOUR))
            .toArray();

    /** A misfit counts so much more for half days than for a small jump, again for a zone, and again for a half zone. */
    private static final double RARER = 1.05;

    /** The share of the misfit that a great jump may leave. Of so many sizes, one is bound to gain something by chance. */
    private static final double OF_NONE = 0.85;

    /** Hours: a delay of any size is near enough to one of these, in each species, to show its date. */
    private static final double[] PROBES = {-3, -1.25, -0.4, 0.4, 1.25, 3, 6, 12};

    /** The first scan tries one in so many half days. */
    private static final int STRIDE = 6;

    /** Among metres, decimetres, centimetres, millimetres, feet and inches. */
    private static final double[] UNITS = DoubleStream.of(1 / 0.3048, 10, 30.48, 1 / 0.0254, 100, 304.8, 1000)
            .flatMap(ratio -> DoubleStream.of(ratio, 1 / ratio))
            .toArray();

    /** How far from its half day a change may be: it can go unseen through the neaps. */
    private static final double REACH = 7 * Times.DAY;

    /** The logarithm of the odds that a jump lies at a gap of its own length: the times that it skips, or repeats. */
    private static final double AT_GAP = 8;

    /** The evidence at which a drift is as rare as a false correction may be. */
    private static final double NO_DRIFT = -4 * Math.log(Series.FALSE_ALARMS);

    private final Gauge read;
    private final Gauge hourly;
    private final boolean turns;
    private final List<Dated> splits;

    /** Of one height or more. */
    Window(Gauge read, boolean turns) {
        this.read = read;
        this.turns = turns;
        hourly = read.hourly();
        List<Dated> all = SplitFit.everyHalfDay(hourly, turns);
        int margin = (int) (2 * Series.SHORTEST_SIDE / Times.DAY);
        splits = all.size() > 2 * margin ? all.subList(margin, all.size() - margin) : List.of();
    }

    /** The change of a quantity that fits best, if it is worth a test. */
    Optional<Trial> likeliest(Quantity quantity) {
        if (splits.isEmpty()) {
            return Optional.empty();
        }
        int rough = best(
                IntStream.iterate(0, k -> k < splits.size(), k -> k + STRIDE).boxed(), k -> {
                    SplitFit fit = splits.get(k).fit();
                    return quantity == Quantity.GAIN
                            ? -fit.support(0, fit.gain())
                            : Arrays.stream(PROBES)
                                            .map(hours -> fit.misfit(hours * Times.HOUR, 1))
                                            .min()
                                            .orElseThrow()
                                    / fit.misfit(0, 1);
                });
        Trial first = sized(splits.get(rough), quantity);
        Dated split = best(
                splits.subList(Math.max(0, rough - STRIDE), Math.min(splits.size(), rough + STRIDE + 1)).stream(),
                near -> -near.fit()
                        .support(
                                first.delay(),
                                quantity == Quantity.GAIN ? near.fit().gain() : 1));
        Trial trial = sized(split, quantity);
        return Optional.of(trial)
                .filter(likely -> likely.isNotable() && evidence(likely) > Series.NOTABLE * Series.NOTABLE);
    }

    /** Twice the logarithm of the fit's likelihood ratio, if each day gives three free values: a level, gain and lag. */
    private double evidence(Trial trial) {
        return tempered(trial.support() * Quantity.values().length * days());
    }

    /** The evidence of a likelihood ratio's logarithm. The noise is known only from these days, and a storm lasts two. */
    private double tempered(double logarithm) {
        return Series.evidence(Math.sqrt(2 * Math.max(0, logarithm)), days() / 2);
    }

    private double days() {
        return hourly.size() * hourly.step() / Times.DAY;
    }

    /**
     * Whether another tide, with no change, misses the heights by under half as much as a delay does. The delay then
     * only makes up for a wave that was wrongly inferred. The misses of a gain are in another unit, and not compared.
     */
    boolean isOutdone(Trial trial, Tide other) {
        double[] own = misses(sides(trial).joined(trial.split.index()), 1, hourly.size());
        double[] others = misses(other, hourly);
        return trial.quantity == Quantity.LAG
                && 4 * Rows.dot(others, others, others.length) < Rows.dot(own, own, own.length);
    }

    double time(Trial trial) {
        return hourly.time()[trial.split.index()];
    }

    /**
     * The change, if it passes the test among so many days, stands out from the whole record's {@link Series#wander}, and
     * is likelier than a drift. It is not certain if a drift, or another size, fits nearly as well.
     */
    Optional<Change> confirm(Trial trial, int days, double wander) {
        Dating date = date(trial);
        return judge(trial, date.index, days).flatMap(found -> {
            double odds = trial.isSmallDelay() ? oddsAgainstDrift(trial, date) : 0;
            // Storms move the tide for days, but not at a stroke. That is further evidence, beyond what so many days
            // give.
            double stroke = Math.max(0, tempered(odds) - 2 * Math.log(days));
            Verdict verdict =
                    found.atMost(Math.min(evidence(trial) + stroke, trial.quantity.mostEvidence(trial.size, wander)));
            boolean certain =
                    verdict.isCertain(days) && !trial.rivalled && (stroke > NO_DRIFT || !trial.isSmallDelay());
            return odds >= 0 && verdict.isNamed(days)
                    ? Optional.of(change(trial, date.index, verdict, certain))
                    : Optional.empty();
        });
    }

    private Change change(Trial trial, int at, Verdict verdict, boolean certain) {
        Trial set = rounded(trial, at, verdict);
        int row = read.rowOfChange(
                hourly, date(set).index, heights -> set.levels(heights, false), heights -> set.levels(heights, true));
        if (set.quantity == Quantity.LAG) {
            return new Change(Change.Kind.CLOCK, row, set.size, certain);
        }
        boolean unit = set.size != trial.size;
        return new Change(unit ? Change.Kind.UNIT : Change.Kind.SCALE, row, set.gain(), unit && certain);
    }

    /**
     * The logarithm of the odds that a delay came at once, on about a date. Its rivals are the same delay spread over
     * a fortnight, and twice and thrice as much over the whole window.
     */
    private double oddsAgainstDrift(Trial trial, Dating date) {
        int at = date.index;
        double[] time = hourly.time();
        double[] misses = misses(trial.tide(), retimed(trial.size, time[at - 1], time[at]));
        ToDoubleFunction<double[]> cost = cost(misses);
        double jump = cost.applyAsDouble(misses);
        double drifts = Stream.of(
                        retimed(trial.size, time(trial) - Series.SIDE / 4, time(trial) + Series.SIDE / 4),
                        retimed(2 * trial.size, time[0], time[time.length - 1]),
                        retimed(3 * trial.size, time[0], time[time.length - 1]))
                .map(drifting -> misses(SplitFit.whole(drifting, turns), drifting))
                .mapToDouble(drift -> Math.exp(jump - cost.applyAsDouble(drift)))
                .average()
                .orElseThrow();
        return date.breadth - Math.log(drifts);
    }

    /** The hourly heights, without a delay that grew evenly from one time to another. */
    private Gauge retimed(double delay, double start, double end) {
        double[] times = Arrays.stream(hourly.time())
                .map(stamp -> stamp - delay * Math.max(0, Math.min(1, (stamp - start) / (end - start))))
                .toArray();
        return new Gauge(times, hourly.height(), hourly.row());
    }

    private double[] misses(Tide tide, Gauge heights) {
        double[] left =
                turns ? tide.at(heights.time(), 1) : Detided.of(heights, tide).level();
        return misses(i -> left[i], 1, left.length);
    }

    /** From one index up to another, the change of the level since the last height; at turns, the tide's slope. */
    private double[] misses(IntToDoubleFunction left, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> left.applyAsDouble(i) - (turns ? 0 : left.applyAsDouble(i - 1)))
                .toArray();
    }

    /**
     * The negative logarithm of the likelihood of misses, in weather like that of the usual ones. Its tails are heavy.
     * The misses are whitened, since the waves that the fit lacks swing the lag from week to week, as a drift would.
     */
    private static ToDoubleFunction<double[]> cost(double[] usual) {
        Autoregression weather = new Autoregression(usual, Series.NOTABLE * Median.robustSigma(usual, 0));
        double scale = Math.max(2 * Median.robustSigma(weather.whiten(usual), 0), Float.MIN_NORMAL);
        return misses -> Arrays.stream(weather.whiten(misses))
                .map(miss -> 2 * Math.log1p(miss * miss / (scale * scale)))
                .sum();
    }

    private static Trial sized(Dated split, Quantity quantity) {
        SplitFit fit = split.fit();
        if (quantity == Quantity.GAIN) {
            return new Trial(split, quantity, Math.log(fit.gain()), false);
        }
        double coarse = best(IntStream.rangeClosed(-12, 12).mapToObj(k -> k * SMALL / 12), size -> fit.misfit(size, 1));
        double small = best(
                IntStream.rangeClosed(-7, 7).mapToObj(minutes -> coarse + 60 * minutes), size -> fit.misfit(size, 1));
        double none = fit.misfit(0, 1);
        // Clocks are set by half hours. An odd size is as rare as the wrong date that would mimic it.
        double usual = Math.min(RARER * fit.misfit(small, 1), fit.misfit(halfHours(small), 1));
        List<Option<Double>> options = Stream.concat(
                        Stream.of(new Option<>(small, usual)),
                        Arrays.stream(GREAT)
                                .mapToObj(size -> new Option<>(size, fit.misfit(size, 1) * rarity(size)))
                                .filter(great -> great.cost < OF_NONE * none))
                .sorted(Comparator.comparingDouble(Option::cost))
                .toList();
        boolean rivalled = options.size() > 1 && options.get(1).cost < RARER * RARER * options.get(0).cost;
        return new Trial(split, quantity, options.get(0).choice, rivalled);
    }

    private static double halfHours(double seconds) {
        return Math.rint(seconds / HALF_HOUR) * HALF_HOUR;
    }

    private static double rarity(double size) {
        return Math.pow(RARER, size % (Times.DAY / 2) == 0 ? 1 : size % Times.HOUR == 0 ? 2 : 3);
    }

    private static <T> T best(Stream<T> choices, ToDoubleFunction<T> cost) {
        return choices.map(choice -> new Option<>(choice, cost.applyAsDouble(choice)))
                .min(Comparator.comparingDouble(Option::cost))
                .orElseThrow()
                .choice;
    }

    /** The date is the median of its likelihood, since at neaps that is flat for days. */
    private Dating date(Trial trial) {
        double[] time = hourly.time();
        Sides sides = sides(trial);
        int near = trial.split.index();
        int from = hourly.indexAt(time[near - 1] - REACH) + 1;
        int to = hourly.indexAt(time[near] + REACH);
        ToDoubleFunction<double[]> cost = cost(misses(sides.joined(near), 1, time.length));
        double step = hourly.step();
        double[] costs = IntStream.range(from, to)
                .mapToDouble(at -> {
                    double[] misses = misses(sides.joined(at), from, to);
                    double missing = time[at] - time[at - 1] - step;
                    boolean atGap = missing > step / 2 && Math.abs(missing - Math.abs(trial.delay())) <= step;
                    misses[at - from] *= atGap ? 0 : 1;
                    return cost.applyAsDouble(misses) + (to - at) * Math.log(trial.gain()) - (atGap ? AT_GAP : 0);
                })
                .toArray();
        double least = Arrays.stream(costs).min().orElseThrow();
        double[] sums = Arrays.stream(costs).map(each -> Math.exp(least - each)).toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        double all = sums[sums.length - 1];
        int median = (int) Arrays.stream(sums).filter(sum -> sum < all / 2).count();
        return new Dating(from + median, Math.log(all * step / Times.DAY) + costs[median] - least);
    }

    /**
     * When a change came.
     *
     * @param index of the first height after it
     * @param breadth the logarithm of the days over which other dates are as likely. It is negative for a sharp one.
     */
    private record Dating(int index, double breadth) {}

    private Optional<Verdict> judge(Trial trial, int at, int days) {
        Quantity quantity = trial.quantity;
        List<Change> change = List.of(
                quantity == Quantity.LAG
                        ? new Change(Change.Kind.CLOCK, hourly.row()[at], trial.size, true)
                        : new Change(Change.Kind.UNIT, hourly.row()[at], trial.gain(), true));
        Gauge corrected = hourly.corrected(change, 0);
        if (at >= corrected.size()) {
            return Optional.empty();
        }
        Days left = new Days(Detided.of(corrected, trial.tide()), turns, at);
        int day = left.before(at);
        return left.series(quantity)
                .filter(series -> day > 0 && day < series.size())
                .flatMap(series ->
                        series.judge(day, trial.size, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, days));
    }

    /** Clocks are set by half hours, and units differ by known ratios. A blocked gauge keeps its mean, and a unit not. */
    private Trial rounded(Trial trial, int at, Verdict verdict) {
        Quantity quantity = trial.quantity;
        double set = quantity == Quantity.LAG
                ? halfHours(trial.size)
                : best(Arrays.stream(UNITS).mapToObj(Math::log), size -> Math.abs(size - trial.size));
        boolean near = set != 0 && Math.abs(set - trial.size) <= Series.NOTABLE * verdict.error();
        if (near && quantity == Quantity.GAIN) {
            double[] time = hourly.time();
            double[] before =
                    hourly.slice(hourly.indexAt(time[at - 1] - Series.SIDE), at).height();
            double early = Median.of(before);
            double late = Median.of(
                    hourly.slice(at, hourly.indexAt(time[at] + Series.SIDE)).height());
            near = Math.abs(late / Math.exp(set) - early) < Median.robustSigma(before, early);
        }
        return near ? new Trial(trial.split, quantity, set, trial.rivalled) : trial;
    }

    private Sides sides(Trial trial) {
        return turns
                ? new Sides(trial.slopes(hourly, false), trial.slopes(hourly, true))
                : new Sides(trial.levels(hourly, false), trial.levels(hourly, true));
    }

    /** What a trial's tide leaves at each height, if that comes before the change, and if after. */
    private record Sides(double[] early, double[] late) {
        IntToDoubleFunction joined(int at) {
            return i -> i < at ? early[i] : late[i];
        }
    }

    private record Option<T>(T choice, double cost) {}

    /**
     * A change of a size in its quantity's unit, and the tide that the heights have without it.
     *
     * @param rivalled whether quite another size fits nearly as well
     */
    record Trial(Dated split, Quantity quantity, double size, boolean rivalled) {
        Tide tide() {
            return split.fit().tide(delay(), gain());
        }

        /** The mean square of the rises that it leaves. */
        double noise() {
            return split.fit().misfit(delay(), gain());
        }

        double support() {
            return split.fit().support(delay(), gain());
        }

        boolean isNotable() {
            return Double.isFinite(size) && Math.abs(size) > Series.NOTABLE * quantity.leastError;
        }

        boolean isSmallDelay() {
            return quantity == Quantity.LAG && Math.abs(size) <= SMALL;
        }

        double delay() {
            return quantity == Quantity.LAG ? size : 0;
        }

        double gain() {
            return quantity == Quantity.GAIN ? Math.exp(size) : 1;
        }

        /** The heights less the tide, if they come before or {@code after} the change. */
        double[] levels(Gauge heights, boolean after) {
            double[] levels = predicted(heights, after, 0);
            Arrays.setAll(levels, i -> heights.height()[i] / (after ? gain() : 1) - levels[i]);
            return levels;
        }

        double[] slopes(Gauge heights, boolean after) {
            return predicted(heights, after, 1);
        }

        private double[] predicted(Gauge heights, boolean after, int derivative) {
            double delay = after ? delay() : 0;
            return tide().at(
                            Arrays.stream(heights.time())
                                    .map(time -> time - delay)
                                    .toArray(),
                            derivative);
        }
    }
}
