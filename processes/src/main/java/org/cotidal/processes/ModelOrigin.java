package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * What a model was made from and how accurate it is, for every reader. Unlike its history, it names no file.
 *
 * @param process FitModel or ImportModel
 * @param heights how many measured heights were fitted
 * @param stations how many places with harmonic constants were fitted, gauges included
 * @param gauges how many gauges were used; 0 if the method does not list them
 * @param depths whether the user gave the depths
 * @param prior whether the fit corrected another model
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record ModelOrigin(
        String process,
        @Nullable String method,
        long heights,
        int stations,
        long gauges,
        boolean depths,
        boolean prior,
        @Nullable Accuracy accuracy) {

    /**
     * How far observations lie from a fit without them.
     *
     * @param withheld "gauges" or "passes"
     * @param rms metres over time: the root of the sum of the squares of the waves' errors
     */
    record Accuracy(String withheld, double rms) {}

    /** Null if the history does not say. */
    static @Nullable ModelOrigin of(Map<String, JsonNode> history) {
        JsonNode fit = history.get(FitModelProcess.NAME);
        if (fit == null) {
            return history.containsKey(ImportModelProcess.NAME)
                    ? new ModelOrigin(ImportModelProcess.NAME, null, 0, 0, 0, false, false, null)
                    : null;
        }
        JsonNode options = fit.path("options");
        return new ModelOrigin(
                FitModelProcess.NAME,
                fit.path("method").textValue(),
                fit.path("heights").asLong(),
                fit.path("stations").asInt(),
                list(fit.at("/quality/gauges")).stream()
                        .filter(gauge -> !gauge.path("use").asText().equals("left out"))
                        .count(),
                fit.hasNonNull("bathymetry") || options.hasNonNull("bathymetry"),
                options.hasNonNull("prior"),
                accuracy(list(fit.at("/quality/crossValidation"))));
    }

    /** Judged on the kind of observation of which most were withheld. */
    private static @Nullable Accuracy accuracy(List<JsonNode> skills) {
        return skills.stream()
                .reduce((most, next) ->
                        next.path("points").asInt() > most.path("points").asInt() ? next : most)
                .map(most -> most.path("withheld").asText())
                .map(withheld -> new Accuracy(
                        withheld,
                        Math.sqrt(skills.stream()
                                .filter(skill -> skill.path("withheld").asText().equals(withheld))
                                .mapToDouble(skill -> Math.pow(skill.path("rms").asDouble(), 2))
                                .sum())))
                .orElse(null);
    }

    private static List<JsonNode> list(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false).toList();
    }
}
