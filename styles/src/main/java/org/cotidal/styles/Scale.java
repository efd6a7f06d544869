package org.cotidal.styles;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;

/**
 * Round levels and their colours. A stepped scale has one colour more than levels: below the first, between each two,
 * and from the last up. A blended scale has a colour at each level.
 */
public final class Scale {
    private static final int CLASSES = 14;

    /** A span under this, in the values' unit or as a share of them, is the rounding of a flat field. */
    private static final double FLAT = 1e-5;

    /** The levels of a long tail, within each power of ten. */
    private static final double[] TAIL = {1, 1.5, 2, 3, 4, 6};

    private static final int TAIL_LEVELS = 4;

    private final List<Double> levels;
    private final List<Integer> colours;

    private Scale(List<Double> levels, int count, DoubleToIntFunction ramp) {
        this.levels = List.copyOf(levels);
        colours = IntStream.range(0, count)
                .mapToObj(i -> ramp.applyAsInt(i / (count - 1.0)))
                .toList();
    }

    static Scale stepped(List<Double> levels, Ramp ramp) {
        return new Scale(levels, levels.size() + 1, ramp::at);
    }

    static Scale blended(List<Double> levels, Ramp ramp) {
        return new Scale(levels, levels.size(), ramp::at);
    }

    /** The scale of a datum. One that lies to one side of zero darkens away from it, and has a long tail. */
    static Scale ofDatum(ValueRange range) {
        if (range.high() >= 0) {
            return stepped(range.low() >= 0 ? tailed(range) : even(range), Ramp.SEA);
        }
        List<Double> depths = tailed(new ValueRange(-range.greatest(), -range.high(), -range.low(), -range.least()));
        List<Double> levels = depths.stream().map(depth -> 0 - depth).sorted().toList();
        return new Scale(levels, levels.size() + 1, share -> Ramp.SEA.at(1 - share));
    }

    /** Even levels across the bulk of the values. */
    static List<Double> even(ValueRange range) {
        double size = Math.abs(range.high());
        if (range.high() - range.low() < FLAT * Math.max(1, size)) {
            // One class about the value: a level on it would trace the rounding.
            BigDecimal step = step(Math.max(10 * FLAT, size / 100));
            long nearest = Math.round(range.high() / step.doubleValue());
            List<Double> three = multiples(step, nearest - 1, nearest + 1);
            return List.of(three.get(0), three.get(2));
        }
        BigDecimal step = step((range.high() - range.low()) / CLASSES);
        long first = (long) Math.floor(range.low() / step.doubleValue()) + 1;
        return multiples(step, first, Math.max(first + 1, (long) Math.floor(range.high() / step.doubleValue())));
    }

    /** Even levels across the bulk of the values, then a few wider ones for the shelf seas. */
    static List<Double> tailed(ValueRange range) {
        List<Double> levels = new ArrayList<>(even(range));
        int most = levels.size() + TAIL_LEVELS;
        double step = levels.get(1) - levels.get(0);
        int power = (int) Math.floor(Math.log10(Math.max(FLAT, levels.get(levels.size() - 1))));
        for (int i = 0; levels.size() < most; i++) {
            double level = BigDecimal.valueOf(TAIL[i % TAIL.length])
                    .scaleByPowerOfTen(power + i / TAIL.length)
                    .doubleValue();
            if (level >= range.greatest()) {
                break;
            }
            if (level > levels.get(levels.size() - 1) + 0.99 * step) {
                levels.add(level);
            }
        }
        return levels;
    }

    /** Currents are weak over most of a sea and strong in its straits, so their levels grow by ratios. */
    static List<Double> ofSpeed(ValueRange range) {
        return below(Math.min(range.greatest(), 3 * range.high()), 8, 1, 1.5, 2, 3, 5, 7.5);
    }

    /** The same for the cube of a speed. */
    static List<Double> ofPower(ValueRange range) {
        return below(Math.min(range.greatest(), 27 * range.high()), 11, 1, 2, 5);
    }

    /** The last so many levels under a value, which in each power of ten have these leading digits. */
    private static List<Double> below(double value, int count, double... leading) {
        double top = Math.max(100 * FLAT, value);
        int power = (int) Math.floor(Math.log10(top)) - count;
        List<Double> levels = IntStream.range(0, leading.length * (count + 1))
                .mapToObj(i -> BigDecimal.valueOf(leading[i % leading.length])
                        .scaleByPowerOfTen(power + i / leading.length)
                        .doubleValue())
                .filter(level -> level < top)
                .toList();
        return levels.subList(levels.size() - count, levels.size());
    }

    /** Even levels, as many below zero as above it. */
    static List<Double> aboutZero(ValueRange range) {
        double reach = Math.max(Math.abs(range.low()), Math.abs(range.high()));
        BigDecimal step = step(Math.max(FLAT, 2 * reach / (CLASSES + 2)));
        long last = Math.max(1, Math.round(reach / step.doubleValue()));
        return multiples(step, -last, last);
    }

    static List<Double> multiples(BigDecimal step, long first, long last) {
        List<Double> levels = new ArrayList<>();
        for (long i = first; i <= last; i++) {
            levels.add(step.multiply(BigDecimal.valueOf(i)).doubleValue());
        }
        return levels;
    }

    /** The first of 1, 2, 2.5 or 5 times a power of ten that is no less than a number. */
    private static BigDecimal step(double least) {
        int power = (int) Math.floor(Math.log10(least));
        double leading = least / Math.pow(10, power);
        return BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 2.5 ? 2.5 : leading <= 5 ? 5 : 10)
                .scaleByPowerOfTen(power);
    }

    /** The levels, rising. */
    public List<Double> levels() {
        return levels;
    }

    public List<Integer> colours() {
        return colours;
    }

    public boolean isStepped() {
        return colours.size() > levels.size();
    }

    /** The colour of a value, as the SLD's colour map gives it. */
    public int colour(double value) {
        int above = 0;
        while (above < levels.size() && levels.get(above) <= value) {
            above++;
        }
        if (isStepped() || above == 0) {
            return colours.get(above);
        }
        if (above == levels.size()) {
            return colours.get(above - 1);
        }
        double t = (value - levels.get(above - 1)) / (levels.get(above) - levels.get(above - 1));
        int blend = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (colours.get(above - 1) >> shift) & 255;
            int to = (colours.get(above) >> shift) & 255;
            blend |= (int) Math.round(from + t * (to - from)) << shift;
        }
        return blend;
    }

    /** A level as it is printed: no exponent and no trailing zeros. */
    public static String text(double level) {
        return BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
    }
}
