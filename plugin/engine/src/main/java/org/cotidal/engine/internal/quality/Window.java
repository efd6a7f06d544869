package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.Series.Quantity;
import org.cotidal.engine.internal.quality.Series.Verdict;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Sizes and dates one suspected change of gain or lag, from the weeks around it.
 *
 * <p>The days only say where to look. A great change spoils the tide that they are measured against, or hides in it: M2
 * all but repeats after half a day, so they show 12 hours as 25 minutes. So the change is sized by a {@link SplitFit},
 * dated to a height, and taken out. What the days then show is put to the {@link Series}' test.
 */
final class Window {
    private static final double HALF_HOUR = Times.HOUR / 2;

    /** Up to this, a quarter of M2's period, a jump may be of any size. */
    private static final double SMALL = 3 * Times.HOUR;

    /** Greater ones are the hours between zones, and wrong dates. */
    private static final double[] GREAT = DoubleStream.concat(
                    IntStream.rangeClosed(4, 14).asDoubleStream(), DoubleStream.of(3.5, 4.5, 5.5, 6.5, 9.5, 10.5, 24, 48))
            .flatMap(hours -> DoubleStream.of(hours * Times.HOUR, -hours * Times.HOUR))
            .toArray();

    /** A misfit counts so much more for half days than for a small jump, again for a zone, and again for a half zone. */
    private static final double RARER = 1.05;

    /** The share of the misfit that a great jump may leave. Of so many sizes, one is bound to gain something by chance. */
    private static final double OF_NONE = 0.7;

    /** Of dating and sizing: two are usual. */
    private static final int ROUNDS = 4;

    /** Among metres, decimetres, centimetres, millimetres, feet and inches. */
    private static final double[] UNITS = DoubleStream.of(1 / 0.3048, 10, 30.48, 1 / 0.0254, 100, 304.8, 1000)
            .flatMap(ratio -> DoubleStream.of(ratio, 1 / ratio))
            .toArray();

    /** How far from its suspect a change may be: at neaps it can go unseen for days. */
    private static final double REACH = 7 * Times.DAY;

    /** The logarithm of the odds that a jump lies at a gap of its own length: the times that it skips, or repeats. */
    private static final double AT_GAP = 8;

    private final Gauge read;
    private final Gauge hourly;
    private final boolean turns;
    private final int days;

    /** {@code days} is how many the whole record has, each a chance of a false alarm. */
    Window(Gauge read, boolean turns, int days) {
        this.read = read;
        this.turns = turns;
        this.days = days;
        hourly = read.hourly();
    }

    /** The change near a time, in the first of some quantities that has one. */
    Optional<Change> change(double suspect, List<Quantity> quantities) {
        int near = hourly.indexAt(suspect);
        if (near == 0 || near == hourly.size()) {
            return Optional.empty();
        }
        SplitFit rough = new SplitFit(
                hourly,
                turns,
                hourly.indexAt(hourly.time()[near - 1] - Days.LUNAR_DAY),
                hourly.indexAt(hourly.time()[near] + Days.LUNAR_DAY));
        return quantities.stream()
                .flatMap(quantity -> settle(sized(rough, quantity), near).stream())
                .findFirst();
    }

    /** Dates and sizes the change by turns, until it stays. */
    private Optional<Change> settle(Trial rough, int near) {
        Trial trial = rough;
        int at = near;
        for (int round = 0; round < ROUNDS && trial.isNotable(); round++) {
            int before = at;
            at = date(trial, before);
            if (round > 0 && at == before) {
                break;
            }
            trial = sized(new SplitFit(hourly, turns, at, at), trial.quantity);
        }
        return trial.isNotable() ? confirm(trial, at) : Optional.empty();
    }

    private Optional<Change> confirm(Trial trial, int at) {
        return judge(trial, at).filter(verdict -> verdict.isNamed(days)).map(verdict -> {
            Trial set = rounded(trial, at, verdict);
            int row = read.rowOfChange(
                    hourly, date(set, at), heights -> set.levels(heights, false), heights -> set.levels(heights, true));
            if (set.quantity == Quantity.LAG) {
                return new Change(Change.Kind.CLOCK, row, set.size, verdict.isCertain(days) && !trial.rivalled);
            }
            boolean unit = set.size != trial.size;
            return new Change(unit ? Change.Kind.UNIT : Change.Kind.SCALE, row, set.gain(), unit && verdict.isCertain(days));
        });
    }

    private static Trial sized(SplitFit fit, Quantity quantity) {
        if (quantity == Quantity.GAIN) {
            return new Trial(fit, quantity, Math.log(fit.gain()), false);
        }
        double coarse = best(fit::misfit, IntStream.rangeClosed(-12, 12).mapToDouble(k -> k * SMALL / 12));
        double small = best(fit::misfit, IntStream.rangeClosed(-7, 7).mapToDouble(minutes -> coarse + 60 * minutes));
        double none = fit.misfit(0);
        List<Option> options = Stream.concat(
                        Stream.of(new Option(small, fit.misfit(small))),
                        Arrays.stream(GREAT)
                                .mapToObj(size -> new Option(size, fit.misfit(size) * rarity(size)))
                                .filter(great -> great.cost < OF_NONE * none))
                .sorted(Comparator.comparingDouble(Option::cost))
                .toList();
        boolean rivalled = options.size() > 1 && options.get(1).cost < RARER * RARER * options.get(0).cost;
        return new Trial(fit, quantity, options.get(0).size, rivalled);
    }

    private static double rarity(double size) {
        return Math.pow(RARER, size % (Times.DAY / 2) == 0 ? 1 : size % Times.HOUR == 0 ? 2 : 3);
    }

    private static double best(DoubleUnaryOperator cost, DoubleStream candidates) {
        return candidates
                .mapToObj(size -> new Option(size, cost.applyAsDouble(size)))
                .min(Comparator.comparingDouble(Option::cost))
                .orElseThrow()
                .size;
    }

    /** The index of the first height after the change, by Cauchy's likelihood of each hour's rise on either side. */
    private int date(Trial trial, int near) {
        int from = hourly.indexAt(hourly.time()[near - 1] - REACH);
        Gauge heights = hourly.slice(from, hourly.indexAt(hourly.time()[near] + REACH));
        double[] early = turns ? trial.slopes(heights, false) : trial.levels(heights, false);
        double[] late = turns ? trial.slopes(heights, true) : trial.levels(heights, true);
        double[] misses = new double[heights.size() - 1];
        Arrays.setAll(misses, i -> i + from < near ? miss(early, early, i + 1) : miss(late, late, i + 1));
        double scale = Math.max(2 * Median.robustSigma(misses, 0), Float.MIN_NORMAL);
        DoubleUnaryOperator cost = miss -> 2 * Math.log1p(miss * miss / (scale * scale));
        double stretch = Math.log(trial.gain());
        double step = heights.step();
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        int best = 1;
        for (int i = 1; i < heights.size(); i++) {
            double asLate = cost.applyAsDouble(miss(late, late, i));
            double missing = heights.time()[i] - heights.time()[i - 1] - step;
            boolean atGap = missing > step / 2 && Math.abs(missing - Math.abs(trial.delay())) <= step;
            double total = sum + (atGap ? -AT_GAP : cost.applyAsDouble(miss(early, late, i))) - asLate;
            if (total < least) {
                least = total;
                best = i;
            }
            sum += cost.applyAsDouble(miss(early, early, i)) - asLate - stretch;
        }
        return from + best;
    }

    private double miss(double[] before, double[] after, int index) {
        return turns ? after[index] : after[index] - before[index - 1];
    }

    private Optional<Verdict> judge(Trial trial, int at) {
        Quantity quantity = trial.quantity;
        List<Change> change = List.of(quantity == Quantity.LAG
                ? new Change(Change.Kind.CLOCK, hourly.row()[at], trial.size, true)
                : new Change(Change.Kind.UNIT, hourly.row()[at], trial.gain(), true));
        Gauge corrected = hourly.corrected(change, 0);
        if (at >= corrected.size()) {
            return Optional.empty();
        }
        Days left = new Days(Detided.of(corrected, trial.tide), turns, at);
        int day = left.before(at);
        return left.series(quantity)
                .filter(series -> day > 0 && day < series.size())
                .flatMap(series -> series.judge(day, trial.size, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    /** Clocks are set by half hours, and units differ by known ratios. A blocked gauge keeps its mean, and a unit not. */
    private Trial rounded(Trial trial, int at, Verdict verdict) {
        Quantity quantity = trial.quantity;
        double set = quantity == Quantity.LAG
                ? Math.rint(trial.size / HALF_HOUR) * HALF_HOUR
                : best(size -> Math.abs(size - trial.size), Arrays.stream(UNITS).map(Math::log));
        boolean near = set != 0 && Math.abs(set - trial.size) <= Series.NOTABLE * verdict.error();
        if (near && quantity == Quantity.GAIN) {
            double[] before = Arrays.copyOf(hourly.height(), at);
            double early = Median.of(before);
            double late = Median.of(Arrays.copyOfRange(hourly.height(), at, hourly.size()));
            near = Math.abs(late / Math.exp(set) - early) < Median.robustSigma(before, early);
        }
        return near ? new Trial(trial.fit, quantity, set, trial.rivalled) : trial;
    }

    private record Option(double size, double cost) {}

    /**
     * A change of a size in its quantity's unit, and the tide that the heights have without it.
     *
     * @param rivalled whether quite another size fits nearly as well
     */
    private record Trial(SplitFit fit, Quantity quantity, double size, boolean rivalled, Tide tide) {
        Trial(SplitFit fit, Quantity quantity, double size, boolean rivalled) {
            this(fit, quantity, size, rivalled, quantity == Quantity.LAG ? fit.tide(size, 1) : fit.tide(0, Math.exp(size)));
        }

        boolean isNotable() {
            return Double.isFinite(size) && Math.abs(size) > Series.NOTABLE * quantity.leastError;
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
            return tide.at(Arrays.stream(heights.time()).map(time -> time - delay).toArray(), derivative);
        }
    }
}
