package org.cotidal.geoserver;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.Json;
import org.jspecify.annotations.Nullable;

/**
 * A gauge that a model was fitted to, as the stored report of its fit has it.
 *
 * @param use "used", "downweighted" or "left out"
 */
record ModelGauge(String name, double lon, double lat, String use, List<Wave> constituents, List<String> warnings) {
    /**
     * The gauge's own constants of one wave, in metres and degrees.
     *
     * @param misfit how far a fit without the gauge lies from them, as an RMS over the period; null if not tried
     */
    record Wave(
            String name,
            double amplitude,
            double phase,
            @Nullable Double misfit) {}

    /** Those in an area. There are none for an imported model, or one from a release that did not list them. */
    static List<ModelGauge> within(Box area, Map<String, JsonNode> history) {
        JsonNode listed =
                history.getOrDefault("FitModel", Json.MAPPER.missingNode()).at("/quality/gauges");
        if (!listed.isArray()) {
            return List.of();
        }
        try {
            return Stream.of(Json.MAPPER.treeToValue(listed, ModelGauge[].class))
                    .filter(gauge -> area.contains(gauge.lon(), gauge.lat()))
                    .toList();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException("The model's list of gauges cannot be read: " + e.getOriginalMessage(), e);
        }
    }

    Optional<Wave> wave(String wave) {
        return constituents.stream().filter(own -> own.name().equals(wave)).findFirst();
    }
}
