package org.cotidal.engine.internal.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cotidal.engine.observation.ReadSummary;

/** Counts the observations left out, by cause. Not thread-safe. */
public final class DropCounts {
    private final Map<String, Long> counts = new TreeMap<>();

    /** Carries on from what reading left out. */
    public static DropCounts after(ReadSummary reading) {
        DropCounts dropped = new DropCounts();
        dropped.counts.putAll(reading.dropped());
        return dropped;
    }

    /** A count of zero leaves no trace. */
    public DropCounts add(DropCause cause, long count) {
        if (count != 0) {
            counts.merge(cause.label(), count, Long::sum);
        }
        return this;
    }

    /** The counts as reports show them: by label, in alphabetical order. */
    public Map<String, Long> byLabel() {
        return new TreeMap<>(counts);
    }

    /** A summary of nothing but these counts, to add to another. */
    public ReadSummary summary() {
        return new ReadSummary(0, byLabel(), List.of(), List.of());
    }
}
