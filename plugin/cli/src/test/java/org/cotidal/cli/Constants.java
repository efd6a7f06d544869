package org.cotidal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;

/** Reads harmonic constants out of results and out of the agencies' files, to compare them. */
final class Constants {
    private Constants() {}

    /** From the JSON of AnalyzeSeries. */
    static Map<Constituent, Harmonic> analysed(JsonNode report) {
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        for (JsonNode wave : report.get("constituents")) {
            constants.put(
                    Constituent.named(wave.get("name").asText()),
                    Harmonic.polar(
                            wave.get("amplitude").asDouble(), wave.get("phase").asDouble(), 0));
        }
        return constants;
    }

    /** From a feature's attributes, such as {@code M2_amplitude} and {@code M2_phase}. */
    static Harmonic attributes(JsonNode feature, String amplitude, String phase) {
        JsonNode properties = feature.get("properties");
        return Harmonic.polar(
                properties.get(amplitude).asDouble(), properties.get(phase).asDouble(), 0);
    }

    static List<Station> stations(Path file) {
        try (Observations in = Observations.open(
                InputFiles.find(file.toString(), Optional.empty(), Progress.NONE), ReadOptions.NONE, Progress.NONE)) {
            return in.stations();
        }
    }

    /** Those of the one station in a file of real data. */
    static Map<Constituent, Harmonic> published(String file) {
        return stations(SharedData.path("gauges/" + file)).get(0).constants();
    }

    /** The length of a wave's vector difference, metres. */
    static double distance(Map<Constituent, Harmonic> one, Map<Constituent, Harmonic> other, String wave) {
        return one.get(Constituent.named(wave)).distanceTo(other.get(Constituent.named(wave)));
    }
}
