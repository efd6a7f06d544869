package org.cotidal.formats.grid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.cotidal.formats.grid.Layer;

/**
 * Knows the values that stand for none in a grid that does not declare them: any that is deeper than the sea, and the
 * customary ones. A customary value that could be a depth, such as -999, counts only if it is at least as common as all
 * the values within a tenth of it.
 */
final class Fills {
    /** Metres: the Challenger Deep has 10,935. */
    private static final double DEEPEST = 11_500;

    private static final double[] CUSTOMARY = {
        -99,
        -99.9,
        -99.99,
        999,
        -999,
        999.9,
        -999.9,
        999.99,
        -999.99,
        -8888,
        9999,
        -9999,
        9999.9,
        -9999.9,
        9999.99,
        -9999.99,
        32_767,
        -32_767,
        -32_768,
        65_535,
        99_999,
        -99_999,
        999_999,
        -999_999,
        Integer.MIN_VALUE
    };

    /** Metres: a customary value beyond this is none however common its neighbours are. 9999 feet is past it. */
    private static final double SURE = 3000;

    private static final int MOST_LISTED = 8;

    private final double limit;
    private final double[] marks;
    private final double least;
    private final Set<Double> met = new TreeSet<>();
    private double last = Double.NaN;

    /** Takes a sample of a layer's values, and the metres in their unit. */
    Fills(Layer layer, double[] sample, double metres) {
        double scale = Statement.SCALE.of(layer, 1);
        double offset = Statement.OFFSET.of(layer, 0);
        limit = DEEPEST / metres;
        marks = Arrays.stream(CUSTOMARY)
                .flatMap(mark -> DoubleStream.of(mark, mark * scale + offset))
                .distinct()
                .filter(mark -> Math.abs(mark) <= limit)
                .filter(mark -> (Math.abs(mark) * metres > SURE && Math.abs(mark) >= 9999) || standsOut(mark, sample))
                .toArray();
        least = 0.99 * Arrays.stream(marks).map(Math::abs).min().orElse(limit);
    }

    private static boolean standsOut(double mark, double[] sample) {
        int balance = 0;
        for (double value : sample) {
            if (Math.abs(value - mark) < Math.abs(mark) / 10) {
                balance += same(value, mark) ? 1 : -1;
            }
        }
        return balance >= 0;
    }

    private static boolean same(double value, double mark) {
        return Math.abs(value - mark) <= 2e-7 * Math.abs(mark);
    }

    /** The value, or NaN if it stands for none. */
    double screen(double value) {
        if (!(Math.abs(value) >= least)) {
            return value;
        }
        boolean fill = Math.abs(value) > limit;
        for (double mark : marks) {
            fill |= same(value, mark);
        }
        if (fill && value != last && Double.isFinite(value) && met.size() < MOST_LISTED) {
            last = value;
            met.add(Double.valueOf(
                    Float.toString((float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)))));
        }
        return fill ? Double.NaN : value;
    }

    /** The first few that were met. */
    List<Double> met() {
        return List.copyOf(met);
    }
}
