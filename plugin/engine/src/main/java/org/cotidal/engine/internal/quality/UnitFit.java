package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Sizes and dates one suspected change of unit. The two sides are brought to one scale and fitted with a stiff tide, and
 * the scale is mended until the days beside the change have the same gain on that tide. The change holds if the tide
 * rules both sides, and one ratio of two units explains both the gain and the mean level. A blocked gauge keeps its
 * mean, and is left to {@link ScaleChange}.
 */
final class UnitFit {
    /** Among metres, decimetres, centimetres, millimetres, feet and inches. */
    private static final List<Double> RATIOS = List.of(1 / 0.3048, 10.0, 30.48, 1 / 0.0254, 100.0, 304.8, 1000.0);

    /** The share by which a gain may differ from a ratio, and more for each power of ten, as nothing else leaps so. */
    private static final double TOLERANCE = 0.1;

    private static final double TOLERANCE_PER_DECADE = 0.12;

    /** The heights on each side whose gains are compared. */
    private static final double BESIDE = 75 * Times.HOUR;

    /** The correlation of their changes with the tide's, above which the tide rules them. */
    private static final double RULED = 0.7;

    /** Robust standard deviations past which a height is a fill value, or in the other unit. */
    private static final double WILD = 8;

    /** Robust standard deviations of the heights by which the weather may part the two sides' mean levels. */
    private static final double WEATHER = 1.5;

    /** A gain that comes nearer to 1 than this is followed no further. */
    private static final double LEAST_GAIN = 1.8;

    private static final int ROUNDS = 4;
    private static final int FEWEST_HEIGHTS = 16;

    private UnitFit() {}

    /** The change lies among the heights of {@code window} from one index to another. */
    static Optional<Shift> of(Gauge window, int from, int to, Tide.Fitter fitter) {
        Gauge before = tame(window.slice(0, from).hourly());
        Gauge after = tame(window.slice(to, window.size()).hourly());
        if (Math.min(before.size(), after.size()) < FEWEST_HEIGHTS) {
            return Optional.empty();
        }
        Gauge last = before.slice(before.indexAt(before.time()[before.size() - 1] - BESIDE), before.size());
        Gauge next = after.slice(0, after.indexAt(after.time()[0] + BESIDE));
        double factor = sigma(after) / sigma(before);
        for (int round = 1; Double.isFinite(Math.log(factor)) && Math.max(factor, 1 / factor) > LEAST_GAIN; round++) {
            Optional<Tide> tide = fitter.fitStiffly(joined(before, after, factor), true);
            if (tide.isEmpty()) {
                break;
            }
            Line early = Line.of(last, tide.get());
            Line late = Line.of(next, tide.get());
            factor = late.gain / early.gain;
            if (round == ROUNDS) {
                return ratio(factor)
                        .filter(ratio -> Math.min(early.correlation, late.correlation) > RULED
                                && Math.abs(late.mean / ratio - early.mean) < WEATHER * sigma(before))
                        .map(ratio -> {
                            int reach = to - from;
                            Gauge near = window.slice(Math.max(0, from - reach), Math.min(window.size(), to + reach));
                            return new Shift(edge(near, tide.get(), early, late), ratio);
                        });
            }
        }
        return Optional.empty();
    }

    private static Optional<Double> ratio(double gain) {
        return RATIOS.stream()
                .flatMapToDouble(ratio -> DoubleStream.of(ratio, 1 / ratio))
                .boxed()
                .filter(ratio -> Math.abs(Math.log(gain / ratio))
                        < TOLERANCE + TOLERANCE_PER_DECADE * Math.abs(Math.log10(ratio)))
                .min(Comparator.comparingDouble(ratio -> Math.abs(Math.log(gain / ratio))));
    }

    /** The first row of the later unit, by the likelihood of each height on either line. */
    private static int edge(Gauge near, Tide tide, Line early, Line late) {
        double[] predicted = tide.at(near.time(), 0);
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        int edge = 1;
        for (int i = 1; i < near.size(); i++) {
            double height = near.height()[i - 1];
            sum += early.cost(height, predicted[i - 1]) - late.cost(height, predicted[i - 1]);
            if (sum < least) {
                least = sum;
                edge = i;
            }
        }
        return near.row()[edge];
    }

    /** Each side about its own mean, in the unit of the first. */
    private static Gauge joined(Gauge before, Gauge after, double factor) {
        int size = before.size();
        Gauge both = new Gauge(
                Arrays.copyOf(before.time(), size + after.size()),
                new double[size + after.size()],
                Arrays.copyOf(before.row(), size + after.size()));
        System.arraycopy(after.time(), 0, both.time(), size, after.size());
        System.arraycopy(after.row(), 0, both.row(), size, after.size());
        double early = mean(before.height());
        double late = mean(after.height());
        Arrays.setAll(
                both.height(), i -> i < size ? before.height()[i] - early : (after.height()[i - size] - late) / factor);
        return both;
    }

    private static Gauge tame(Gauge side) {
        if (side.size() < FEWEST_HEIGHTS) {
            return side;
        }
        double centre = Median.inPlace(side.height().clone());
        double limit = WILD * sigma(side);
        BitSet wild = new BitSet();
        for (int i = 0; i < side.size(); i++) {
            wild.set(side.row()[i], Math.abs(side.height()[i] - centre) > limit);
        }
        return side.without(wild);
    }

    private static double sigma(Gauge side) {
        return Median.robustSigma(side.height(), Median.inPlace(side.height().clone()));
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    /**
     * Heights as a mean plus a gain times the tide. The gain is that of their changes, which hold little weather.
     *
     * @param scatter the mean distance of the heights from the line
     */
    private record Line(double mean, double gain, double correlation, double scatter) {
        static Line of(Gauge heights, Tide tide) {
            double[] height = heights.height();
            double[] predicted = tide.at(heights.time(), 0);
            double products = 0;
            double tideSquares = 0;
            double heightSquares = 0;
            for (int i = 2; i < height.length; i++) {
                double rise = height[i] - height[i - 2];
                double tidal = predicted[i] - predicted[i - 2];
                products += rise * tidal;
                tideSquares += tidal * tidal;
                heightSquares += rise * rise;
            }
            double gain = products / tideSquares;
            double[] level = new double[height.length];
            Arrays.setAll(level, i -> height[i] - gain * predicted[i]);
            double mean = UnitFit.mean(level);
            Arrays.setAll(level, i -> Math.abs(level[i] - mean));
            return new Line(mean, gain, products / Math.sqrt(tideSquares * heightSquares), UnitFit.mean(level));
        }

        /** The negative logarithm of a height's likelihood, by Cauchy's law, whose tails allow for fill values. */
        double cost(double height, double tide) {
            double off = (height - mean - gain * tide) / scatter;
            return Math.log(scatter * (1 + off * off));
        }
    }
}
