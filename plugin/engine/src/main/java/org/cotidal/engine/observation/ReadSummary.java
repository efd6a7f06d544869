package org.cotidal.engine.observation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What reading found, for the user's report.
 *
 * @param heights how many were handed on
 * @param dropped how many were left out, by cause
 * @param formats the formats that were recognised
 * @param warnings what the user should know, such as a time zone that was converted; sentences, each once
 * @param codedWarnings those of them that cast doubt on constants made from these heights
 */
public record ReadSummary(
        long heights,
        Map<String, Long> dropped,
        List<String> formats,
        List<String> warnings,
        List<Warning> codedWarnings) {
    public static final ReadSummary EMPTY = new ReadSummary(0, Map.of(), List.of(), List.of());

    /** Keeps a report readable when each of thousands of files has something to say. */
    private static final int MOST_SENTENCES = 20;

    /** A summary without coded warnings. */
    public ReadSummary(long heights, Map<String, Long> dropped, List<String> formats, List<String> warnings) {
        this(heights, dropped, formats, warnings, List.of());
    }

    public ReadSummary plus(ReadSummary other) {
        Map<String, Long> sums = new TreeMap<>(dropped);
        other.dropped.forEach((cause, count) -> sums.merge(cause, count, Long::sum));
        return new ReadSummary(
                heights + other.heights,
                sums,
                union(formats, other.formats),
                union(warnings, other.warnings),
                union(codedWarnings, other.codedWarnings));
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream())
                .distinct()
                .limit(MOST_SENTENCES)
                .toList();
    }
}
