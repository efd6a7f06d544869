package org.cotidal.engine.internal.quality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.cotidal.engine.quality.Finding;

/**
 * Finds numbers that stand for no value, whatever their scale: -99.99, 9.999, 327.67, 0 or a logger's own.
 *
 * <p>A surge or a flood also lies far from the other heights, but the water passes through the levels between, and
 * does not come back to the very same number.
 */
final class FillValues {
    /** The digits of the customary codes: nines, eights, zero and the limits of 16-bit integers. */
    private static final Pattern CUSTOMARY = Pattern.compile("0|9+|99+8|888+|3276[78]|6553[56]");

    private static final double FOOT = 0.3048;

    /** A value lies apart when an empty range of so many {@link Histogram#spread}s parts it from the bulk. */
    private static final double APART = 0.5;

    /** This many spreads from the bulk, twenty times its range, and so many metres, nothing is water. */
    private static final double ABSURD = 40;

    private static final double ABSURD_METRES = 20;

    private static final int REPEATS = 3;

    /** Among the heights, a customary code is this many times commoner than any other value, and read so often. */
    private static final int COMMONER = 4;

    private static final int OFTEN = 12;

    /** Standard deviations of the level's usual change by which it leaps to a code, and by which it is off at all. */
    private static final double LEAP = 6;

    private static final double OFF = 3;

    /** With fewer different heights, there is no bulk to speak of. */
    private static final int FEWEST_VALUES = 8;

    private FillValues() {}

    /** The values that lie apart from the others. */
    static List<BadHeights> apart(Gauge gauge, Histogram histogram) {
        double[] value = histogram.value();
        if (value.length < FEWEST_VALUES) {
            return List.of();
        }
        double gap = APART * histogram.spread() + 3 * histogram.spacing();
        int lowest = value.length / 2;
        int highest = lowest;
        while (lowest > 0 && value[lowest] - value[lowest - 1] < gap) {
            lowest--;
        }
        while (highest < value.length - 1 && value[highest + 1] - value[highest] < gap) {
            highest++;
        }
        // A crowd of values out there is the sea on another datum or in another unit.
        boolean crowded = value.length - (highest - lowest + 1) > Math.max(FEWEST_VALUES, value.length / 20);
        Map<Double, BitSet> suspects = new TreeMap<>();
        Map<Double, Integer> leaps = new TreeMap<>();
        double[] height = gauge.height();
        for (int i = 0; i < height.length; i++) {
            if (height[i] < value[lowest] || height[i] > value[highest]) {
                boolean leap = (i == 0 || Math.abs(height[i] - height[i - 1]) >= gap)
                        || (i == height.length - 1 || Math.abs(height[i] - height[i + 1]) >= gap);
                boolean inside =
                        i > 0 && i < height.length - 1 && height[i - 1] == height[i] && height[i + 1] == height[i];
                leaps.merge(height[i] + 0.0, leap ? 1 : inside ? 0 : -1, Integer::sum);
            }
        }
        for (Map.Entry<Double, Integer> suspect : leaps.entrySet()) {
            int at = Arrays.binarySearch(value, suspect.getKey());
            double distance = Math.max(value[lowest] - value[at], value[at] - value[highest]);
            boolean alone = (at == 0 || value[at] - value[at - 1] > gap / 4)
                    && (at == value.length - 1 || value[at + 1] - value[at] > gap / 4);
            boolean code =
                    alone && suspect.getValue() > 0 && (histogram.count()[at] >= REPEATS || isCustomary(value[at]));
            if (code || (distance > Math.max(ABSURD * histogram.spread(), ABSURD_METRES) && !crowded)) {
                suspects.put(suspect.getKey(), new BitSet());
            }
        }
        return gather(gauge, suspects);
    }

    /** A customary code among the heights themselves, that is far commoner than any of them. */
    static List<BadHeights> common(Gauge gauge, Histogram histogram) {
        int[] count = histogram.count();
        int first = 0;
        int second = 0;
        for (int i = 1; i < count.length; i++) {
            second = Math.max(second, Math.min(count[i], count[first]));
            first = count[i] > count[first] ? i : first;
        }
        double code = histogram.value()[first];
        if (count.length < FEWEST_VALUES || count[first] < Math.max(OFTEN, COMMONER * second) || !isCustomary(code)) {
            return List.of();
        }
        // Still water dwells on one value too, but reaches it by way of the next.
        int gentle = 0;
        int abrupt = 0;
        double[] height = gauge.height();
        for (int i = 1; i < height.length; i++) {
            if ((height[i] == code) != (height[i - 1] == code)) {
                boolean near = Math.abs(height[i] - height[i - 1]) < 3 * histogram.spacing();
                gentle += near ? 1 : 0;
                abrupt += near ? 0 : 1;
            }
        }
        return abrupt > gentle
                ? List.of(new BadHeights(Finding.Kind.FILL_VALUE, Histogram.rows(gauge, code, code), code))
                : List.of();
    }

    /** The values among the heights to which the level leaps again and again, at the times when it does. Among the
     * lowest heights, such a value is the remnant of a floor. */
    static List<BadHeights> leaping(Detided record, Histogram histogram) {
        double[] height = record.gauge().height();
        double[] level = record.level();
        double[] time = record.gauge().time();
        double widest = Gauge.GAP * record.gauge().step();
        double usual = Math.max(record.change(0), histogram.spacing());
        Map<Double, Integer> leaps = new TreeMap<>();
        int all = 0;
        for (int from = 1, to = 2; to < height.length; from = to++) {
            while (to < height.length - 1 && height[to] == height[from]) {
                to++;
            }
            boolean unbroken = time[from] - time[from - 1] < widest && time[to] - time[to - 1] < widest;
            if (unbroken
                    && Math.min(Math.abs(level[from] - level[from - 1]), Math.abs(level[to] - level[to - 1]))
                            > LEAP * usual) {
                leaps.merge(height[from] + 0.0, 1, Integer::sum);
                all++;
            }
        }
        List<BadHeights> found = new ArrayList<>();
        for (Map.Entry<Double, Integer> leap : leaps.entrySet()) {
            boolean customary = leap.getValue() >= REPEATS && isCustomary(leap.getKey());
            if ((customary && 10 * leap.getValue() > all)
                    || (leap.getValue() >= 2 * REPEATS && 4 * leap.getValue() > all)) {
                boolean floor = !customary && leap.getKey() < histogram.value()[histogram.size() / 20];
                BitSet rows = offRuns(record, leap.getKey(), OFF * usual);
                found.add(new BadHeights(floor ? Finding.Kind.DRY : Finding.Kind.FILL_VALUE, rows, leap.getKey()));
            }
        }
        return found;
    }

    private static BitSet offRuns(Detided record, double code, double least) {
        double[] height = record.gauge().height();
        double[] level = record.level();
        BitSet rows = new BitSet();
        for (int from = 0, to = 1; from < height.length; from = to++) {
            while (to < height.length && height[to] == height[from]) {
                to++;
            }
            double in = from == 0 ? 0 : Math.abs(level[from] - level[from - 1]);
            double out = to == height.length ? 0 : Math.abs(level[to] - level[to - 1]);
            if (height[from] == code && Math.max(in, out) > least) {
                rows.or(record.gauge().rows(from, to));
            }
        }
        return rows;
    }

    private static List<BadHeights> gather(Gauge gauge, Map<Double, BitSet> codes) {
        for (int i = 0; i < gauge.size() && !codes.isEmpty(); i++) {
            BitSet rows = codes.get(gauge.height()[i] + 0.0);
            if (rows != null) {
                rows.set(gauge.row()[i]);
            }
        }
        return codes.entrySet().stream()
                .map(code -> new BadHeights(Finding.Kind.FILL_VALUE, code.getValue(), code.getKey()))
                .toList();
    }

    /** In metres or in feet, at any power of ten. A single nine is a code only as -9. */
    private static boolean isCustomary(double metres) {
        return DoubleStream.of(metres, metres / FOOT).anyMatch(number -> {
            BigDecimal digits = new BigDecimal(number, new MathContext(6)).stripTrailingZeros();
            String text = digits.unscaledValue().abs().toString();
            return CUSTOMARY.matcher(text).matches() && (!text.equals("9") || digits.doubleValue() == -9);
        });
    }
}
