package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * Finds the days on which one species of a record's tide seems to turn its phase far round: the diurnal when the clock
 * jumps by half a day, and the semidiurnal when it jumps by some hours. No fitted tide is used, since the two parts of
 * such a record cancel each other's waves.
 *
 * <p>The changes between heights, which the weather leaves nearly white, are summed against each of two waves over the
 * fortnight before each day and the fortnight after it. The two fortnights' sums agree in a sound record.
 *
 * @param waves the two greatest of one species
 * @param least the agreement, from 1 down to -1, under which a day is suspect
 */
record TideFlips(List<Constituent> waves, double least) {
    private static final List<TideFlips> SPECIES =
            List.of(new TideFlips(Constituent.list("M2 S2"), 0.4), new TideFlips(Constituent.list("K1 O1"), -0.3));

    /** Where the weather outweighs a species it flips often, and only so many of the plainest flips are given. */
    private static final int MOST = 8;

    /** The days in which the two waves part, and the fewest on a side. */
    private static final int FORTNIGHT = 14;

    private static final int FEWEST_DAYS = 5;

    /** A change over longer than this spans a gap. */
    private static final double LONGEST_CHANGE = 3.1 * Times.HOUR;

    /** The steps of a cycle to which a phase is rounded. */
    private static final int SLOTS = 96;

    private static final double[] COSINES = IntStream.range(0, SLOTS)
            .mapToDouble(slot -> Math.cos(2 * Math.PI * slot / SLOTS))
            .toArray();

    /** The times of the suspect days, in order. */
    static List<Double> find(Gauge gauge) {
        List<Double> times = new ArrayList<>();
        for (TideFlips species : SPECIES) {
            for (double time : species.flips(gauge)) {
                if (times.stream().allMatch(other -> Math.abs(other - time) >= FORTNIGHT * Times.DAY)) {
                    times.add(time);
                }
            }
        }
        return times.stream().sorted().toList();
    }

    private List<Double> flips(Gauge gauge) {
        List<Day> days = days(gauge);
        double[] agreement = new double[days.size()];
        Arrays.setAll(agreement, day -> agreement(days, day));
        List<Integer> flips = new ArrayList<>();
        IntStream.range(0, agreement.length)
                .filter(day -> agreement[day] < least)
                .boxed()
                .sorted(Comparator.comparingDouble(day -> agreement[day]))
                .forEach(day -> {
                    if (flips.stream().allMatch(other -> Math.abs(other - day) >= FORTNIGHT)) {
                        flips.add(day);
                    }
                });
        return flips.stream().limit(MOST).map(day -> days.get(day).start).toList();
    }

    private static double agreement(List<Day> days, int day) {
        int earlier = Math.min(FORTNIGHT, day);
        int later = Math.min(FORTNIGHT, days.size() - 1 - day);
        if (Math.min(earlier, later) < FEWEST_DAYS) {
            return 1;
        }
        double[] first = days.get(day - earlier).sums;
        double[] middle = days.get(day).sums;
        double[] last = days.get(day + later).sums;
        double product = 0;
        double squares = 0;
        for (int k = 0; k < middle.length; k++) {
            double before = (middle[k] - first[k]) / earlier;
            double after = (last[k] - middle[k]) / later;
            product += before * after;
            squares += before * before + after * after;
        }
        return 2 * product / squares;
    }

    /** Each day that has heights, and the record's end. */
    private List<Day> days(Gauge gauge) {
        double[] time = gauge.time();
        double[] height = gauge.height();
        int species = waves.get(0).species();
        double slots = species * SLOTS / Times.DAY;
        List<Day> days = new ArrayList<>();
        double[] sums = new double[2 * waves.size()];
        for (int i = 1; i < time.length; ) {
            double elapsed = Math.floor((time[i] - time[0]) / Times.DAY);
            double start = time[0] + elapsed * Times.DAY;
            days.add(new Day(start, sums.clone()));
            double cosine = 0;
            double sine = 0;
            do {
                if (time[i] - time[i - 1] < LONGEST_CHANGE) {
                    int slot = (int) ((time[i] - start) * slots + 0.5);
                    cosine += (height[i] - height[i - 1]) * COSINES[slot % SLOTS];
                    sine += (height[i] - height[i - 1]) * COSINES[(slot + 3 * SLOTS / 4) % SLOTS];
                }
                i++;
            } while (i < time.length && time[i] < start + Times.DAY);
            for (int k = 0; k < waves.size(); k++) {
                double angle = Math.toRadians((24 * waves.get(k).speed() - 360 * species) * elapsed);
                double real = Math.cos(angle);
                double imaginary = Math.sin(angle);
                sums[2 * k] += cosine * real - sine * imaginary;
                sums[2 * k + 1] += cosine * imaginary + sine * real;
            }
        }
        days.add(new Day(time[time.length - 1], sums));
        return days;
    }

    /** A day's start, and the two parts of each wave's sum over all the days before it. */
    private record Day(double start, double[] sums) {}
}
