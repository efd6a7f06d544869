package org.cotidal.engine.internal.fit;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;

/**
 * Heights that are changed as they are read.
 *
 * @param cause what the report calls those dropped
 * @param edit gives a batch's new heights, with NaN for those to drop
 */
record EditedHeights(HeightSource source, DropCause cause, Function<HeightBatch, double[]> edit)
        implements HeightSource {
    @Override
    public Conventions conventions() {
        return source.conventions();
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
        LongAdder lost = new LongAdder();
        ReadSummary summary = source.read(part, batch -> {
            double[] heights = edit.apply(batch);
            int[] kept = IntStream.range(0, batch.size())
                    .filter(i -> !Double.isNaN(heights[i]))
                    .toArray();
            lost.add(batch.size() - kept.length);
            sink.accept(batch.withHeights(heights).select(batch.group(), kept));
        });
        return new ReadSummary(
                summary.heights() - lost.sum(),
                DropCounts.after(summary).add(cause, lost.sum()).byLabel(),
                summary.formats(),
                summary.warnings(),
                summary.codedWarnings());
    }
}
