package org.cotidal.engine.internal.fit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;

/** A source moved into other conventions, by a shift in metres that depends on the latitude. */
record ShiftedHeights(HeightSource source, Conventions conventions, DoubleUnaryOperator shift) implements HeightSource {
    static HeightSource of(HeightSource source, Conventions conventions, DoubleUnaryOperator shift) {
        return conventions.equals(source.conventions()) ? source : new ShiftedHeights(source, conventions, shift);
    }

    @Override
    public String name(int part) {
        return source.name(part);
    }

    @Override
    public int parts() {
        return source.parts();
    }

    @Override
    public ReadSummary read(int part, Consumer<HeightBatch> sink) {
        return source.read(part, batch -> {
            double[] heights = new double[batch.size()];
            Arrays.setAll(heights, i -> batch.height()[i] + shift.applyAsDouble(batch.lat()[i]));
            sink.accept(new HeightBatch(
                    batch.group(), batch.time(), batch.lon(), batch.lat(), heights, batch.sigma(), batch.pass()));
        });
    }
}
