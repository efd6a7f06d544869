package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.Series.Quantity;
import org.cotidal.engine.internal.statistics.Median;

/**
 * How much greater and how much later than its fitted tide a record runs, on each lunar day that has enough heights.
 *
 * <p>The rises of a day's heights ({@link Gauge#rises}) are regressed on a constant and on the rises of the tide T and
 * of its rate T'. With w the ratio of the two's root mean squares, a T + b T' is the tide times hypot(a, b w), delayed
 * by atan2(-b w, a) / w: exactly so for one species, and to first order for any tide. At high and low waters the delay
 * is instead the tide's rate over its curvature, and no gain is measured.
 *
 * <p>Up to three days of weak tide are joined until they have half of the usual tide's energy, so that all have much the same error.
 */
final class Days {
    static final double LUNAR_DAY = 24.84 * Times.HOUR;

    /** Radians a second. */
    static final double M2_SPEED = 4 * Math.PI / LUNAR_DAY;

    /** Twice the terms of the regression. */
    private static final int FEWEST_RISES = 6;

    /** With fewer days than a neap and a spring take, their scatter is not known. */
    private static final int FEWEST_DAYS = 10;

    private static final int MOST_JOINED = 3;

    private final Gauge gauge;
    private final boolean turns;
    private final List<Day> days = new ArrayList<>();

    /** No day reaches across the height at index {@code split}. */
    Days(Detided record, boolean turns, int split) {
        gauge = record.gauge();
        this.turns = turns;
        double[] time = gauge.time();
        double[] rate = record.tide().at(time, 1);
        double[] curvature = turns ? record.tide().at(time, 2) : rate;
        int[] later = gauge.rises();
        List<Day> single = new ArrayList<>();
        double origin = time[split];
        for (int from = 0, to; from < time.length; from = to) {
            double end = origin + LUNAR_DAY * (Math.floor((time[from] - origin) / LUNAR_DAY) + 1);
            Day day = new Day(from);
            for (to = from; to < time.length && (to == from || time[to] < end); to++) {
                int next = later[to];
                if (turns) {
                    day.add(0, curvature[to], rate[to]);
                } else if (next > 0 && (to >= split || next < split)) {
                    day.add(
                            record.predicted()[next] - record.predicted()[to],
                            rate[next] - rate[to],
                            record.level()[next] - record.level()[to]);
                }
            }
            day.to = to;
            if (turns ? day.count >= 2 : day.count >= FEWEST_RISES && time[to - 1] - time[from] >= LUNAR_DAY / 2) {
                single.add(day.centred(turns));
            }
        }
        join(single, split);
    }

    /** Empty when the days are too few. */
    Optional<Series> series(Quantity quantity) {
        int count = days.size();
        if (count < FEWEST_DAYS) {
            return Optional.empty();
        }
        ToDoubleFunction<Day> measure = quantity == Quantity.GAIN ? this::gain : this::lag;
        double[] time = new double[count];
        double[] value = new double[count];
        double[] gap = new double[count];
        for (int k = 0; k < count; k++) {
            time[k] = gauge.time()[days.get(k).from];
            value[k] = measure.applyAsDouble(days.get(k));
            double missing = k == 0 ? 0 : time[k] - gauge.time()[days.get(k - 1).to - 1];
            gap[k] = missing > Series.SHORTEST_SIDE ? missing : 0;
        }
        return Optional.of(new Series(quantity, time, value, gap, LUNAR_DAY));
    }

    int size() {
        return days.size();
    }

    /** The number of days before the height at an index. */
    int before(int index) {
        return (int) days.stream().filter(day -> day.from < index).count();
    }

    private void join(List<Day> single, int split) {
        double enough =
                Median.orElse(single.stream().mapToDouble(day -> day.rateRate).toArray(), 0) / 2;
        int joined = 0;
        for (Day day : single) {
            Day last = days.isEmpty() ? day : days.get(days.size() - 1);
            if (last.to == day.from && day.from != split && last.rateRate < enough && ++joined < MOST_JOINED) {
                last.absorb(day);
            } else if (day.rateRate > 0) {
                days.add(day);
                joined = 0;
            }
        }
    }

    private double gain(Day day) {
        return Math.log(Math.max(Math.hypot(day.inPhase(), day.lead()), Float.MIN_NORMAL));
    }

    private double lag(Day day) {
        return turns
                ? Math.atan(M2_SPEED * day.rateLevel / day.rateRate) / M2_SPEED
                : Math.atan2(-day.lead(), day.inPhase()) / day.speed();
    }

    /** The sums of one day's regression, over the heights from one index up to another. */
    private static final class Day {
        private final int from;
        private int to;
        private int count;
        private double tides;
        private double rates;
        private double levels;
        private double tideTide;
        private double tideRate;
        private double rateRate;
        private double tideLevel;
        private double rateLevel;

        Day(int from) {
            this.from = from;
        }

        void add(double tide, double rate, double level) {
            count++;
            tides += tide;
            rates += rate;
            levels += level;
            tideTide += tide * tide;
            tideRate += tide * rate;
            rateRate += rate * rate;
            tideLevel += tide * level;
            rateLevel += rate * level;
        }

        Day centred(boolean turns) {
            if (!turns) {
                tideTide -= tides * tides / count;
                tideRate -= tides * rates / count;
                rateRate -= rates * rates / count;
                tideLevel -= tides * levels / count;
                rateLevel -= rates * levels / count;
            }
            return this;
        }

        void absorb(Day next) {
            to = next.to;
            tideTide += next.tideTide;
            tideRate += next.tideRate;
            rateRate += next.rateRate;
            tideLevel += next.tideLevel;
            rateLevel += next.rateLevel;
        }

        double speed() {
            return Math.sqrt(rateRate / tideTide);
        }

        double inPhase() {
            return 1 + (rateRate * tideLevel - tideRate * rateLevel) / determinant();
        }

        double lead() {
            return speed() * (tideTide * rateLevel - tideRate * tideLevel) / determinant();
        }

        private double determinant() {
            return Math.max(tideTide * rateRate - tideRate * tideRate, Double.MIN_NORMAL);
        }
    }
}
