package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.internal.statistics.Median;

/**
 * What users are told beside the repeat points.
 *
 * @param heights how many the points' fits used
 * @param dropped how many were left out, by cause
 * @param skippedPoints how many repeat points were left out, by cause
 * @param crossoverRms for each wave, the root of the mean of half the squared vector difference, metres
 */
public record TrackReport(
        int points,
        long passes,
        long heights,
        Map<String, Long> dropped,
        Map<String, Long> skippedPoints,
        List<Mission> missions,
        int crossovers,
        Map<String, Double> crossoverRms,
        List<String> formats,
        Conventions conventions,
        List<String> warnings) {

    private static final int PATTERNS_SHOWN = 2;

    /** A mission, with the median of its biases against the first, in metres; NaN when the two share no point. */
    public record Mission(String name, double bias) {}

    static TrackReport of(
            FirstReading survey,
            List<PointFitter.Fitted> tracks,
            List<RepeatPoint> points,
            List<Mission> missions,
            Map<String, Double> crossoverRms,
            int crossovers) {
        long used = points.stream().mapToLong(RepeatPoint::count).sum();

        long repeated = sum(tracks, fitted -> fitted.repeated);
        long outliers = sum(tracks, fitted -> fitted.outliers);
        Map<String, Long> dropped = DropCounts.after(survey.summary())
                .add(DropCause.OUTSIDE_BBOX, survey.summary().heights() - survey.inBox())
                .add(DropCause.REPEATED, repeated)
                .add(DropCause.OUTLIER, outliers)
                .add(DropCause.AT_NO_POINT, survey.inBox() - used - repeated - outliers)
                .byLabel();
        return new TrackReport(
                points.size(),
                points.stream().map(point -> point.station().pass()).distinct().count(),
                used,
                dropped,
                skipped(tracks),
                missions,
                crossovers,
                crossoverRms,
                survey.summary().formats(),
                survey.source().conventions(),
                warnings(survey, tracks, points, missions));
    }

    static List<Mission> missions(List<String> groups, List<PointFitter.Fitted> tracks) {
        List<Mission> missions = new ArrayList<>(List.of(new Mission(groups.get(0), 0)));
        for (String group : groups.subList(1, groups.size())) {
            // A mission that never met the first is tied to it through one that did.
            double[] biases = missions.stream()
                    .filter(known -> !Double.isNaN(known.bias))
                    .flatMapToDouble(known -> tracks.stream()
                            .flatMap(fitted -> fitted.points.stream())
                            .filter(draft -> draft.reference().equals(known.name))
                            .mapToDouble(draft -> known.bias + draft.biases().getOrDefault(group, Double.NaN)))
                    .filter(Double::isFinite)
                    .toArray();
            missions.add(new Mission(group, biases.length == 0 ? Double.NaN : Decimals.length(Median.of(biases))));
        }
        return missions;
    }

    static String whyNoPoints(List<PointFitter.Fitted> tracks) {
        Map<String, Long> skipped = skipped(tracks);
        String causes = skipped.entrySet().stream()
                .map(cause -> cause.getKey() + ": " + cause.getValue())
                .collect(Collectors.joining("; "));
        String advice = skipped.keySet().equals(Set.of(PointFitter.Fitted.TOO_FEW))
                ? " The fullest has "
                        + tracks.stream()
                                .mapToInt(fitted -> fitted.fullest)
                                .max()
                                .orElse(0)
                        + " heights. Give more cycles of a repeating orbit, lower `minObservations`, or raise `spacing`"
                        + " if the heights are thinned."
                : "";
        return ("No repeat point is left (" + causes + ")." + advice + " " + refusal(tracks)).strip();
    }

    private static List<String> warnings(
            FirstReading survey, List<PointFitter.Fitted> tracks, List<RepeatPoint> points, List<Mission> missions) {
        List<String> warnings = new ArrayList<>(survey.summary().warnings());
        Map<List<List<Constituent>>, List<String>> sentences = new HashMap<>();
        tracks.forEach(fitted -> fitted.warnings.forEach(sentences::putIfAbsent));
        Map<List<List<Constituent>>, Integer> counts = new LinkedHashMap<>();
        points.forEach(point -> counts.merge(List.of(point.inferred(), point.leftOut()), 1, Integer::sum));
        counts.entrySet().stream()
                .filter(count ->
                        !sentences.getOrDefault(count.getKey(), List.of()).isEmpty())
                .sorted(Comparator.comparingInt(count -> -count.getValue()))
                .limit(PATTERNS_SHOWN)
                .forEach(count -> warnings.add("At " + count.getValue() + " of the " + points.size() + " points: "
                        + String.join(" ", sentences.getOrDefault(count.getKey(), List.of()))));
        if (!refusal(tracks).isEmpty()) {
            warnings.add("Some points were skipped. At one of them: " + refusal(tracks));
        }
        long clashes = sum(tracks, fitted -> fitted.clashes);
        if (clashes > 0) {
            warnings.add(
                    "At " + clashes + " times one mission has different heights for one place; they were left out.");
        }
        missions.stream()
                .filter(mission -> Double.isNaN(mission.bias))
                .forEach(mission -> warnings.add(mission.name + " shares no repeat point with " + missions.get(0).name
                        + ", so the means on its tracks keep its own bias."));
        return warnings;
    }

    private static String refusal(List<PointFitter.Fitted> tracks) {
        return tracks.stream()
                .map(fitted -> fitted.refusal)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static Map<String, Long> skipped(List<PointFitter.Fitted> tracks) {
        Map<String, Long> skipped = new TreeMap<>();
        tracks.forEach(fitted -> fitted.skipped.forEach((cause, count) -> skipped.merge(cause, count, Long::sum)));
        return skipped;
    }

    private static long sum(List<PointFitter.Fitted> tracks, ToLongFunction<PointFitter.Fitted> count) {
        return tracks.stream().mapToLong(count).sum();
    }
}
