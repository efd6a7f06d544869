package org.cotidal.engine.internal.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/** Values in metres at times in rising order: a record, or its departure from the prediction. */
record Trace(double[] times, double[] values) {
    /** Seconds: the standard deviation of the smoothing kernel. */
    private static final double SMOOTHING = 6 * Times.HOUR;

    /** A spike stands this many metres, and this many usual deviations, off the median of five values. */
    private static final double LEAST_SPIKE = 0.2;

    /** Seconds. With longer steps the least spike grows by their root, since real seiches then look like spikes. */
    private static final double QUICK_STEP = 600;

    private static final double SPIKE_DEVIATIONS = 8;
    private static final int NEIGHBOURHOOD = 5;

    int size() {
        return times.length;
    }

    double span() {
        return times[size() - 1] - times[0];
    }

    /** The usual seconds between values. */
    double step() {
        return Median.orElse(
                IntStream.range(1, size())
                        .mapToDouble(i -> times[i] - times[i - 1])
                        .toArray(),
                0);
    }

    double meanSquare() {
        return Arrays.stream(values).map(value -> value * value).average().orElse(0);
    }

    /** The index of the last time that is not after this one; -1 if all are. */
    int before(double seconds) {
        int found = Arrays.binarySearch(times, seconds);
        return found >= 0 ? found : -found - 2;
    }

    /** Linear between the times, and constant beyond them. */
    double at(double seconds) {
        int i = before(seconds);
        return i < 0 || i == size() - 1
                ? values[Math.max(0, i)]
                : values[i] + (values[i + 1] - values[i]) * (seconds - times[i]) / (times[i + 1] - times[i]);
    }

    Trace plus(double metres) {
        return new Trace(
                times, Arrays.stream(values).map(value -> value + metres).toArray());
    }

    /** This less another, at the times of this. */
    Trace minus(Trace other) {
        return new Trace(
                times,
                IntStream.range(0, size())
                        .mapToDouble(i -> values[i] - other.at(times[i]))
                        .toArray());
    }

    /** The means over so many seconds at a time. Values that are further apart than that are left as they are. */
    Trace binned(double seconds) {
        DoubleStream.Builder meanTimes = DoubleStream.builder();
        DoubleStream.Builder means = DoubleStream.builder();
        int end;
        for (int first = 0; first < size(); first = end) {
            end = first + 1;
            while (end < size() && times[end] - times[first] < seconds - 1) {
                end++;
            }
            meanTimes.add(Arrays.stream(times, first, end).average().orElseThrow());
            means.add(Arrays.stream(values, first, end).average().orElseThrow());
        }
        return new Trace(meanTimes.build().toArray(), means.build().toArray());
    }

    /**
     * What is slower than about a day, at the same times. A Gaussian mean is taken, and again of what that left, which keeps
     * 93 % of a surge of two days and 2 % of M2.
     */
    Trace slow() {
        Trace hours = binned(Times.HOUR);
        Trace once = hours.smoothed();
        Trace twice = hours.minus(once).smoothed();
        return new Trace(
                times,
                Arrays.stream(times).map(time -> once.at(time) + twice.at(time)).toArray());
    }

    private Trace smoothed() {
        double[] means = new double[size()];
        for (int i = 0; i < size(); i++) {
            double weights = 0;
            for (int j = before(times[i] - 3 * SMOOTHING) + 1; j < size() && times[j] < times[i] + 3 * SMOOTHING; j++) {
                double weight = Math.exp(-Math.pow((times[j] - times[i]) / SMOOTHING, 2) / 2);
                means[i] += weight * values[j];
                weights += weight;
            }
            means[i] /= weights;
        }
        return new Trace(times, means);
    }

    /** The values that stand far off their neighbours, one or two at a time. */
    BitSet spikes() {
        BitSet spikes = new BitSet();
        if (size() < NEIGHBOURHOOD) {
            return spikes;
        }
        double[] offsets = new double[size()];
        Arrays.setAll(offsets, i -> {
            int first = Math.max(0, Math.min(size() - NEIGHBOURHOOD, i - NEIGHBOURHOOD / 2));
            return values[i] - Median.inPlace(Arrays.copyOfRange(values, first, first + NEIGHBOURHOOD));
        });
        // Most offsets of a smooth record are zero, so the usual deviation is taken from its steps.
        double usual = Median.robustSigma(
                IntStream.range(1, size())
                        .mapToDouble(i -> values[i] - values[i - 1])
                        .toArray(),
                0);
        double limit = Math.max(LEAST_SPIKE * Math.sqrt(Math.max(1, step() / QUICK_STEP)), SPIKE_DEVIATIONS * usual);
        IntStream.range(0, size()).filter(i -> Math.abs(offsets[i]) > limit).forEach(spikes::set);
        return spikes;
    }

    Trace without(BitSet rows) {
        int[] kept = IntStream.range(0, size()).filter(i -> !rows.get(i)).toArray();
        return new Trace(
                Arrays.stream(kept).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
    }
}
