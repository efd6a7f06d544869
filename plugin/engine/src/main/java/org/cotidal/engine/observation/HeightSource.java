package org.cotidal.engine.observation;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cotidal.engine.datum.Conventions;

/**
 * A record of heights too large to hold. It comes in parts, a file each as a rule, which may be read in any order,
 * by several threads at once, and more than once. All heights follow one set of conventions.
 */
public interface HeightSource {
    Conventions conventions();

    int parts();

    /** What a gauge in this part is called if its heights give no name: as a rule, its file. May be empty. */
    default String name(int part) {
        return "";
    }

    /** Hands one part's heights to {@code sink}, on this thread, in batches of bounded size. */
    ReadSummary read(int part, Consumer<HeightBatch> sink);

    /** A source of batches that are already in memory, a part each. */
    static HeightSource of(Conventions conventions, List<HeightBatch> batches) {
        return new HeightSource() {
            @Override
            public Conventions conventions() {
                return conventions;
            }

            @Override
            public int parts() {
                return batches.size();
            }

            @Override
            public ReadSummary read(int part, Consumer<HeightBatch> sink) {
                sink.accept(batches.get(part));
                return new ReadSummary(batches.get(part).size(), Map.of(), List.of(), List.of());
            }
        };
    }
}
