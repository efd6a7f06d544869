package org.cotidal.engine.internal.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The middle value. Of an even count it is the upper of the two, so a median is always one of the values. */
public final class Median {
    /** 1 / 0.6745, the upper quartile of the standard normal distribution: a MAD times this is a standard deviation. */
    public static final double MAD_TO_SIGMA = 1.4826;

    private Median() {}

    /** The median of one or more values, which are left as they are. NaN counts as the largest. */
    public static double of(double... values) {
        return Quantiles.of(values).median();
    }

    /** The median, or {@code otherwise} when there are no values. */
    public static double orElse(double[] values, double otherwise) {
        return values.length == 0 ? otherwise : of(values);
    }

    /** The median of one or more values, none NaN, in linear time by Hoare's selection, which reorders them. */
    public static double inPlace(double[] values) {
        int middle = values.length / 2;
        int low = 0;
        int high = values.length - 1;
        while (low < high) {
            double pivot = values[middle];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (pivot < values[j]) {
                    j--;
                }
                if (i <= j) {
                    double swapped = values[i];
                    values[i++] = values[j];
                    values[j--] = swapped;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
        return values[middle];
    }

    /**
     * The least value that, with those below it, holds more than half of the weight. With equal weights it is
     * {@link #of}. No weight may be negative; the result is NaN when none is positive.
     */
    public static double weighted(double[] values, double[] weights) {
        double half = Arrays.stream(weights).sum() / 2;
        double below = 0;
        for (int i : IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .toList()) {
            below += weights[i];
            if (below > half) {
                return values[i];
            }
        }
        return Double.NaN;
    }

    /** The median absolute deviation (MAD) of one or more values, none NaN, from a centre. */
    public static double absoluteDeviation(double[] values, double centre) {
        double[] sizes = new double[values.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(values[i] - centre);
        }
        return inPlace(sizes);
    }

    /** The standard deviation about a centre that the MAD implies for normal errors; outliers barely move it. */
    public static double robustSigma(double[] values, double centre) {
        return MAD_TO_SIGMA * absoluteDeviation(values, centre);
    }
}
