package org.cotidal.engine.mapping;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/** The weighted mean of the patches' estimates. Their variances are averaged too, as they share their data. */
final class Blend {
    private final Lattice lattice;
    private final double[] weights;
    private final List<Estimate> sums;

    Blend(Lattice lattice, int channels) {
        Limit.checkMemory(
                5.0 * Double.BYTES * channels * lattice.size(), "Mapping " + channels + " waves at this resolution");
        this.lattice = lattice;
        weights = new double[lattice.size()];
        sums = Stream.generate(() -> new Estimate(lattice.size()))
                .limit(channels)
                .toList();
    }

    /** Adds a patch's estimate of one channel, which is in units of {@code unit} metres and lacks {@code offset}. */
    synchronized void add(int channel, Patch patch, Estimate estimate, double unit, double offset) {
        Estimate sum = sums.get(channel);
        for (int t = 0; t < patch.targets().length; t++) {
            int node = patch.targets()[t];
            double weight = patch.weights()[t];
            weights[node] += channel == 0 ? weight : 0;
            sum.real()[node] += weight * (unit * estimate.real()[t] + offset);
            sum.imaginary()[node] += weight * unit * estimate.imaginary()[t];
            sum.variance()[node] += weight * unit * unit * estimate.variance()[t];
        }
    }

    List<WaveField> fields() {
        return sums.stream()
                .map(sum -> new WaveField(
                        mean(sum.real(), value -> value),
                        mean(sum.imaginary(), value -> value),
                        mean(sum.variance(), Math::sqrt)))
                .toList();
    }

    private Field mean(double[] sum, DoubleUnaryOperator then) {
        float[] values = new float[sum.length];
        for (int node = 0; node < values.length; node++) {
            values[node] = (float) then.applyAsDouble(sum[node] / weights[node]);
        }
        return new Field(lattice, values);
    }
}
