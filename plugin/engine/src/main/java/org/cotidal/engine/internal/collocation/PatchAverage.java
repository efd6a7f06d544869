package org.cotidal.engine.internal.collocation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * The mean of the patches' estimates, weighted by nearness and precision: a partition of unity. With w a patch's weight
 * at a node over its error variance there, the value is sum(w s) / sum(w), and the variance sum(w var s) / sum(w).
 * Variances are averaged, and do not shrink, because overlapping patches share their data. A node of no patch gets NaN.
 */
final class PatchAverage {
    private final Lattice lattice;
    private final double[][] weights;
    private final List<Estimate> sums;

    PatchAverage(Lattice lattice, int channels) {
        // Four sums of doubles for each channel and node, and the three fields of floats made from them.
        Limit.checkMemory(
                6.0 * Double.BYTES * channels * lattice.size(), "Mapping " + channels + " waves at this resolution");
        this.lattice = lattice;
        weights = new double[channels][lattice.size()];
        sums = Stream.generate(() -> new Estimate(lattice.size()))
                .limit(channels)
                .toList();
    }

    /** Adds a patch's estimate of one channel, which is in units of {@code unit} metres and lacks {@code offset}. */
    synchronized void add(int channel, Patch patch, Estimate estimate, double unit, double offset) {
        Estimate sum = sums.get(channel);
        for (int t = 0; t < patch.targets().length; t++) {
            int node = patch.targets()[t];
            double weight = patch.weights()[t] / estimate.variance()[t];
            weights[channel][node] += weight;
            sum.real()[node] += weight * (unit * estimate.real()[t] + offset);
            sum.imaginary()[node] += weight * unit * estimate.imaginary()[t];
            sum.variance()[node] += weight * unit * unit * estimate.variance()[t];
        }
    }

    List<WaveField> fields() {
        return IntStream.range(0, sums.size())
                .mapToObj(c -> new WaveField(
                        mean(c, sums.get(c).real(), value -> value),
                        mean(c, sums.get(c).imaginary(), value -> value),
                        mean(c, sums.get(c).variance(), Math::sqrt)))
                .toList();
    }

    private Field mean(int channel, double[] sum, DoubleUnaryOperator then) {
        float[] values = new float[sum.length];
        for (int node = 0; node < values.length; node++) {
            values[node] = (float) then.applyAsDouble(sum[node] / weights[channel][node]);
        }
        return new Field(lattice, values);
    }
}
