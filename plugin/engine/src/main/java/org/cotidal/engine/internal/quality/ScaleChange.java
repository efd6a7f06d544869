package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Finds a sudden, lasting change in the size of the tide, as a change of unit or calibration or a blocked stilling well
 * makes. Each day's heights are regressed on the fitted tide, and the days are parted where their gains differ most.
 * Only the greatest change is found, and only where the tide rules the water on both sides of it.
 */
final class ScaleChange {
    private static final double DAY = 25 * Times.HOUR;

    /** A shorter record's fit lacks N2, whose beat would pass for a change. */
    private static final int FEWEST_DAYS = 26;

    /** The days on each side that must show the change, which a river's flood takes to damp the tide. */
    private static final int BESIDE = 4;

    private static final double LEAST_RATIO = 1.4;

    /** A fit smooths a great change away, but the heights' own spread shows it, by more than neaps turn to springs. */
    private static final double LEAST_LEAP = 2.2;

    /** The correlation of a day's heights with the tide, above which the tide rules them. */
    private static final double RULED = 0.8;

    private ScaleChange() {}

    private record Day(double start, double gain, double correlation, double spread) {}

    /** A warning, if there is such a change. */
    static Optional<String> find(Detided record) {
        List<Day> days = days(record);
        if (days.size() < FEWEST_DAYS) {
            return Optional.empty();
        }
        int split = split(days);
        List<Day> before = days.subList(0, split);
        List<Day> after = days.subList(split, days.size());
        double ratio = gain(after) / gain(before);
        double sudden = gain(after.subList(0, BESIDE)) / gain(before.subList(split - BESIDE, split));
        double leap = after.get(1).spread / before.get(split - 2).spread;
        double sign = Math.signum(ratio - 1);
        if (!(Math.pow(ratio, sign) > LEAST_RATIO
                        && (Math.pow(sudden, sign) > LEAST_RATIO || Math.pow(leap, sign) > LEAST_LEAP))
                || !isRuled(before)
                || !isRuled(after)) {
            return Optional.empty();
        }
        return Optional.of(ConstantsReview.ofFault(String.format(
                Locale.ROOT,
                "whose tide suddenly becomes about %.1f times as great, near %s. The unit or the calibration may have"
                        + " changed, or the gauge be blocked. This spoils every amplitude: analyse the sound part"
                        + " alone, with `start` or `end`.",
                ratio,
                Times.instant(after.get(0).start))));
    }

    /** The first day of the later part, by least squares. */
    private static int split(List<Day> days) {
        int size = days.size();
        double mean = days.stream().mapToDouble(Day::gain).sum() / size;
        int best = BESIDE;
        double most = 0;
        double sum = 0;
        for (int count = 1; count <= size - BESIDE; count++) {
            sum += days.get(count - 1).gain - mean;
            double explained = sum * sum / count / (size - count);
            if (count >= BESIDE && explained > most) {
                most = explained;
                best = count;
            }
        }
        return best;
    }

    private static double gain(List<Day> days) {
        return Median.inPlace(days.stream().mapToDouble(Day::gain).toArray());
    }

    private static boolean isRuled(List<Day> days) {
        return 4
                        * days.stream()
                                .filter(day -> Math.abs(day.correlation) > RULED)
                                .count()
                >= 3L * days.size();
    }

    private static List<Day> days(Detided record) {
        Gauge gauge = record.gauge();
        double[] time = gauge.time();
        List<Day> days = new ArrayList<>();
        for (int from = 0, to = 0; from < time.length; from = to) {
            to = gauge.indexAt(time[from] + DAY);
            double tides = 0;
            double heights = 0;
            double tideSquares = 0;
            double heightSquares = 0;
            double products = 0;
            for (int i = from; i < to; i++) {
                double tide = record.predicted()[i];
                double height = gauge.height()[i] - gauge.height()[from];
                tides += tide;
                heights += height;
                tideSquares += tide * tide;
                heightSquares += height * height;
                products += tide * height;
            }
            int count = to - from;
            double covariance = products - tides * heights / count;
            double variance = tideSquares - tides * tides / count;
            if (time[to - 1] - time[from] > 0.8 * DAY && count >= 8 && variance > 0) {
                double scatter = heightSquares - heights * heights / count;
                days.add(new Day(
                        time[from],
                        covariance / variance,
                        covariance / Math.sqrt(variance * scatter),
                        Math.sqrt(scatter / count)));
            }
        }
        return days;
    }
}
