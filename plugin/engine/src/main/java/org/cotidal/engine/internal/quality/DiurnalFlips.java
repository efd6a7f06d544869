package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * Finds the days on which a record's diurnal tide seems to change sign, as it does when the clock jumps by half a day.
 * No fitted tide is used, since the two parts of such a record cancel each other's diurnal waves.
 *
 * <p>The changes between heights, which the weather leaves nearly white, are summed against K1 and against O1 over the
 * fortnight before each day and the fortnight after it. The two fortnights' sums agree in a sound record, and are
 * opposite across such a jump.
 */
final class DiurnalFlips {
    private static final List<Constituent> WAVES = Constituent.list("K1 O1");

    /** The days in which K1 parts from O1, and the fewest on a side. */
    private static final int FORTNIGHT = 14;

    private static final int FEWEST_DAYS = 5;

    /** The agreement, from 1 down to -1, under which a day is suspect. */
    private static final double OPPOSITE = -0.3;

    /** A change over longer than this spans a gap. */
    private static final double LONGEST_CHANGE = 3.1 * Times.HOUR;

    /** The phase of a time of day is known to a quarter of an hour. */
    private static final int SLOTS = 96;

    private static final double[] COSINES = IntStream.range(0, SLOTS)
            .mapToDouble(slot -> Math.cos(2 * Math.PI * slot / SLOTS))
            .toArray();

    private DiurnalFlips() {}

    /** The times of the suspect days, the most nearly opposite first. */
    static List<Double> find(Gauge gauge) {
        List<Day> days = days(gauge);
        double[] agreement = new double[days.size()];
        for (int day = FEWEST_DAYS; day < days.size() - FEWEST_DAYS; day++) {
            agreement[day] = agreement(
                    days.get(Math.max(0, day - FORTNIGHT)).sums,
                    days.get(day).sums,
                    days.get(Math.min(days.size() - 1, day + FORTNIGHT)).sums);
        }
        List<Integer> flips = new ArrayList<>();
        IntStream.range(0, agreement.length)
                .filter(day -> agreement[day] < OPPOSITE)
                .boxed()
                .sorted(Comparator.comparingDouble(day -> agreement[day]))
                .forEach(day -> {
                    if (flips.stream().allMatch(other -> Math.abs(other - day) >= FORTNIGHT)) {
                        flips.add(day);
                    }
                });
        return flips.stream().map(day -> days.get(day).start).toList();
    }

    private static double agreement(double[] first, double[] middle, double[] last) {
        double product = 0;
        double squares = 0;
        for (int k = 0; k < middle.length; k++) {
            double before = middle[k] - first[k];
            double after = last[k] - middle[k];
            product += before * after;
            squares += before * before + after * after;
        }
        return 2 * product / squares;
    }

    /** Each day that has heights, and the record's end. */
    private static List<Day> days(Gauge gauge) {
        double[] time = gauge.time();
        double[] height = gauge.height();
        List<Day> days = new ArrayList<>();
        double[] sums = new double[2 * WAVES.size()];
        for (int i = 1; i < time.length; ) {
            double elapsed = Math.floor((time[i] - time[0]) / Times.DAY);
            double start = time[0] + elapsed * Times.DAY;
            days.add(new Day(start, sums.clone()));
            double cosine = 0;
            double sine = 0;
            do {
                if (time[i] - time[i - 1] < LONGEST_CHANGE) {
                    int slot = (int) ((time[i] - start) * (SLOTS / Times.DAY) + 0.5);
                    cosine += (height[i] - height[i - 1]) * COSINES[slot % SLOTS];
                    sine += (height[i] - height[i - 1]) * COSINES[(slot + 3 * SLOTS / 4) % SLOTS];
                }
                i++;
            } while (i < time.length && time[i] < start + Times.DAY);
            for (int k = 0; k < WAVES.size(); k++) {
                double angle = Math.toRadians((24 * WAVES.get(k).speed() - 360) * elapsed);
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
