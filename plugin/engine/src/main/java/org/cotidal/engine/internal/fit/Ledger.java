package org.cotidal.engine.internal.fit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;

/**
 * Remembers the heights that a fit has taken, by the first of each batch, so that an update cannot count a file twice.
 * A file that was cut differently in between is not recognised.
 */
final class Ledger {
    private final Set<Mark> earlier = new HashSet<>();
    private final Set<Mark> all = ConcurrentHashMap.newKeySet();

    private record Mark(double time, double lon, double lat) {}

    /** The source, moved into {@code conventions} by a shift in metres by latitude, and refused where it repeats earlier heights. */
    HeightSource admit(HeightSource source, Conventions conventions, DoubleUnaryOperator shift) {
        boolean moved = !conventions.equals(source.conventions());
        return new HeightSource() {
            @Override
            public Conventions conventions() {
                return conventions;
            }

            @Override
            public int parts() {
                return source.parts();
            }

            @Override
            public ReadSummary read(int part, Consumer<HeightBatch> sink) {
                return source.read(part, batch -> {
                    enter(batch);
                    sink.accept(moved ? shifted(batch, shift) : batch);
                });
            }
        };
    }

    private void enter(HeightBatch batch) {
        if (batch.size() > 0) {
            Mark mark = new Mark(batch.time()[0], batch.lon()[0], batch.lat()[0]);
            if (earlier.contains(mark)) {
                throw new InputException("update: the model already holds the heights from "
                        + Times.instant(mark.time()) + ". Give only new files.");
            }
            all.add(mark);
        }
    }

    private static HeightBatch shifted(HeightBatch batch, DoubleUnaryOperator shift) {
        double[] heights = new double[batch.size()];
        Arrays.setAll(heights, i -> batch.height()[i] + shift.applyAsDouble(batch.lat()[i]));
        return new HeightBatch(
                batch.group(), batch.time(), batch.lon(), batch.lat(), heights, batch.sigma(), batch.pass());
    }

    void writeTo(Archive.Writer out) {
        out.doubles(all.stream()
                .flatMapToDouble(mark -> DoubleStream.of(mark.time(), mark.lon(), mark.lat()))
                .toArray());
    }

    static Ledger readFrom(Archive.Reader in) {
        Ledger ledger = new Ledger();
        double[] marks = in.doubles();
        for (int i = 0; i < marks.length; i += 3) {
            ledger.earlier.add(new Mark(marks[i], marks[i + 1], marks[i + 2]));
        }
        ledger.all.addAll(ledger.earlier);
        return ledger;
    }
}
